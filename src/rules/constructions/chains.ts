/** What is in a `pNext` chain. */

import { and } from "../logic/connectives.js";
import { deny, joinProperties } from "../meaning/coordination.js";
import { misread } from "../meaning/misreading.js";
import { isSet } from "../meaning/relations.js";
import { mentionedStructs } from "../meaning/resolve.js";
import {
  mention,
  oneOf,
  single,
  type Clause,
  type Noun as NounMeaning,
  type Property,
  type Scope,
} from "../meaning/scope.js";
import { findStruct, innerStructs, mayChain, nearest } from "../meaning/search.js";
import { chained, member, subject, tryMember } from "../meaning/terms.js";
import { describeType, extendsStruct } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { listOf, type List } from "../syntax/lists.js";
import { category, phrase, say, type Category } from "../syntax/pattern.js";
import { Attribute, Condition, Modifier, Noun, Path, Requirement, Sentence, StructName, Verb } from "./categories.js";
import { relative, same } from "./clauses.js";
import { atMostOne } from "./plurals.js";
import { possessor } from "./pronouns.js";

/** A struct that may be in the subject's chain, and any number of them. */
const Link: Category<Property> = phrase("link");
const LinkName = category<string>("link name");
const LinkNames = listOf(LinkName);
const Links: Category<Property> = phrase("links");

/** A chain is named as the `pNext` member that starts it. */
const headOf = (chain: Term) =>
  chain.kind === "member" && chain.name === "pNext" ? chain.of : misread("not a chain", describeType(chain.type));

/** The struct in the chain of another, or in that of an object's create info. */
function linkIn(scope: Scope, holder: Term, struct: string): Term {
  const found =
    holder.type.kind === "handle"
      ? findStruct(scope, holder, struct).filter(({ kind }) => kind === "chained")
      : mayChain(scope, holder, struct)
        ? [chained(scope, holder, struct)]
        : [];
  return mention(
    scope,
    oneOf(scope, found, "a struct that cannot be in that chain", `${struct} in ${describeType(holder.type)}`),
  );
}

const link =
  (struct: string, modifier?: Property): Property =>
  (scope, holder) => {
    const term = linkIn(scope, holder, struct);
    return modifier ? and(isSet(term), relative(modifier)(scope, term)) : isSet(term);
  };

/** What follows a list of structs is said of each. */
const linksOf = ({ items, conjunction }: List<string>, modifier?: Property) =>
  joinProperties({ items: items.map((struct) => link(struct, modifier)), conjunction });

const inChain =
  (links: Property, chain: NounMeaning): Clause =>
  (scope) =>
    chain(scope, (term) => links(scope, headOf(term)));

const notInChain =
  (links: Property, chain: NounMeaning): Clause =>
  (scope) =>
    chain(scope, (term) => deny(links)(scope, headOf(term)));

/** The owner's own chain or, for a command, that of a struct that it is given. */
function ownChain(scope: Scope): Term {
  const self = subject(scope);
  const chains = (holders: readonly Term[]) => holders.flatMap((holder) => tryMember(scope, holder, "pNext") ?? []);
  const candidates = nearest(
    () => chains([self]),
    () => chains([...mentionedStructs(scope).filter(({ kind }) => kind !== "chained"), ...innerStructs(scope, self)]),
  );
  return oneOf(scope, candidates, "no chain in reach");
}

const chainOf =
  (holder: NounMeaning): NounMeaning =>
  (scope, body) =>
    holder(scope, (term) => body(member(scope, term, "pNext")));

function headNamed({ discourse: { ir, owner } }: Scope, name: string): Term {
  return extendsStruct(ir, owner.struct ?? "", name)
    ? { kind: "enclosing", type: { kind: "struct", name } }
    : misread("a struct that is not in reach", name);
}

const externalFormat = (struct: string) => link(struct, (scope, term) => isSet(member(scope, term, "externalFormat")));

export const chains = [
  say(Noun)`[the] pNext chain`(() => single(ownChain)),
  say(Noun)`[the] pNext chain of ${Noun}`(chainOf),
  say(Noun)`its pNext chain`(() => chainOf(possessor)),
  say(Noun)`${Noun} ’s pNext chain`(chainOf),
  say(Noun)`[the] ${Path} chain`(single),

  say(LinkName)`[a|the|any|an instance of [the|a]|a structure of type] ${StructName} [structure]`(same),
  say(Link)`${LinkName}`(link),
  say(Link)`${LinkName} [,] ${Modifier}`(link),
  say(Links)`${Link}`(same),
  say(Links)`${LinkNames}`(linksOf),
  say(Links)`${LinkNames} ${Modifier}`(linksOf),

  say(Verb)`(include|contain|included|contained) ${Links}`((links) => (scope, chain) => links(scope, headOf(chain))),
  say(Verb)`(include|contain|included|contained|have) ${Links} [included] in (its|their|the) pNext chain`(same),
  say(Verb)`(include|contain) [a] ${StructName} [structure] in (its|their|the) pNext chain ${Modifier}`(link),
  say(Modifier)`(including|containing) ${Links} in its pNext chain`(same),
  say(Modifier)`not (including|containing) ${Links} in its pNext chain`(deny),
  say(Attribute)`${Links} [included|present] in (its|their|the) pNext chain`(same),
  say(Attribute)`[a] ${StructName} [structure] [included] in (its|the) pNext chain ${Modifier}`(link),
  say(
    Attribute,
  )`${Links} ((included|present) in the pNext chain of|in the pNext chain of) [the] ${StructName} [structure]`(
    (links, head) => (scope, holder) =>
      links(scope, oneOf(scope, findStruct(scope, holder, head), "no such struct in it", head)),
  ),
  say(Attribute)`${Links} chained to ${StructName} :: pNext`(
    (links, head) => (scope, holder) =>
      links(scope, oneOf(scope, findStruct(scope, holder, head), "no such struct in it", head)),
  ),

  say(Condition)`${Links} is (included in|present in|in|provided in|specified in|chained to) ${Noun}`(inChain),
  say(Condition)`${Link} is not (included in|present in|in|provided in) ${Noun}`(notInChain),
  say(Condition)`there is ${Links} [included|present] in ${Noun}`(inChain),
  say(Condition)`there is no ${Links} [included|present] in ${Noun}`(notInChain),
  say(Requirement)`${Links} must [also] be (included in|present in|in|provided in|specified in) ${Noun}`(inChain),
  say(Requirement)`${Link} must not be (included in|present in|in) ${Noun}`(notInChain),
  say(Requirement)`there must be ${Links} [included|present] in ${Noun}`(inChain),
  say(Requirement)`there must (not be|be no) ${Links} [included|present] in ${Noun}`(notInChain),
  say(Condition)`chained to [a] ${StructName} [structure]`((head) => (scope) => isSet(headNamed(scope, head))),
  say(Sentence)`${Requirement}, where ${Noun} is in the pNext chain of (a|the) ${StructName} structure`(
    (requirement, link, head) => (scope) =>
      link(scope, (term) =>
        term.kind === "subject" && headNamed(scope, head) ? requirement(scope) : misread("not this struct"),
      ),
  ),
  say(Condition)`${Link} is (included|present)`((links) => inChain(links, single(ownChain))),
  say(Attribute)`a ${StructName} structure`(link),
  say(Attribute)`a ${StructName} structure [,] ${Modifier}`(link),
  say(Requirement)`${Noun} must contain at most one of the structures ${LinkNames}`((chains, { items }) =>
    inChain((scope, head) => atMostOne(items.map((struct) => link(struct)(scope, head))), chains),
  ),
  say(Condition)`sampler Y′CBCR conversion is enabled`(() =>
    inChain(link("VkSamplerYcbcrConversionInfo"), single(ownChain)),
  ),
  say(Attribute)`an Android external format`(() => externalFormat("VkExternalFormatANDROID")),
  say(Attribute)`a QNX Screen external format`(() => externalFormat("VkExternalFormatQNX")),
];
