/** "It", "its", "that structure", "the image": words that refer back. Every fitting referent is tried. */

import { and } from "../logic/connectives.js";
import { sameTerm, withSubterms } from "../logic/walk.js";
import { joinNouns } from "../meaning/coordination.js";
import { misread } from "../meaning/misreading.js";
import { mentionedStructs } from "../meaning/resolve.js";
import { derived, oneOf, single, type Noun as NounMeaning, type Scope } from "../meaning/scope.js";
import { nearest } from "../meaning/search.js";
import { membersOf, subject } from "../meaning/terms.js";
import { describeType, isType } from "../meaning/types.js";
import type { Term, ValueType } from "../predicate.js";
import type { List } from "../syntax/lists.js";
import { category, say } from "../syntax/pattern.js";
import { FieldName, HandleName, Noun, Nouns, SpelledHandle, StructName } from "./categories.js";
import { same } from "./clauses.js";
import { constantNoun, Paths, select } from "./names.js";

/** The handle types that some words may mean. */
export const ObjectKind = category<readonly string[]>("kind of object", (self) => [
  say(self)`${SpelledHandle} [object]`(same),
  say(self)`${HandleName} [object|handle]`((name) => [name]),
  say(self)`memory [object]`(() => ["VkDeviceMemory"]),
]);

export function ofKind(term: Term, kinds: readonly string[]): Term {
  return kinds.some((kind) => isType(term.type, "handle", kind))
    ? term
    : misread("not an object of that kind", describeType(term.type));
}

function referent(scope: Scope, fits: (term: Term) => boolean, words: string): Term {
  return oneOf(scope, scope.discourse.mentioned.filter(fits), "nothing to refer back to", words);
}

const isElement = (term: Term) => term.kind === "variable";

/** The structs and objects that "its" may mean. What is only on the way to another's member is one too. */
export const possessor: NounMeaning = single((scope) => {
  const { mentioned, subjects } = scope.discourse;
  const canOwn = ({ type }: Term) => type.kind === "struct" || type.kind === "handle";
  const candidates = nearest(
    () => [...mentioned, ...subjects].filter(canOwn),
    () => mentioned.flatMap((term) => withSubterms(term)).filter((term) => term.kind === "member" && canOwn(term)),
  );
  return oneOf(scope, candidates, "nothing to refer back to", "its");
});

/** The two structs that an earlier clause was about. */
const theStructures =
  (conjunction: List<Term>["conjunction"]): NounMeaning =>
  (scope, body) => {
    const structs = scope.discourse.subjects.filter(({ type }) => type.kind === "struct");
    if (structs.length !== 2) misread("nothing to refer back to", "the structures");
    return joinNouns({ items: structs.map(constantNoun), conjunction })(scope, body);
  };

export const pronouns = [
  say(Noun)`it`(() => single((scope) => oneOf(scope, scope.discourse.subjects, "nothing to refer back to", "it"))),
  say(Noun)`its ${Paths} [member|parameter|field|value|flag]`((selection) => select(selection, possessor)),
  say(Noun)`this structure`(() =>
    single((scope) => {
      const self = subject(scope);
      return oneOf(
        scope,
        self.type.kind === "struct" ? [self] : mentionedStructs(scope),
        "nothing to refer back to",
        "this structure",
      );
    }),
  ),
  say(Noun)`this ${StructName} [structure]`((name) =>
    single((scope) => (scope.discourse.owner.struct === name ? subject(scope) : misread("not this struct", name))),
  ),
  say(Noun)`(that [same]|the [same]) structure`(() =>
    single((scope) => referent(scope, ({ type }) => type.kind === "struct", "that structure")),
  ),
  say(Noun)`that ${StructName} [structure]`((name) =>
    single((scope) => referent(scope, ({ type }) => isType(type, "struct", name), name)),
  ),
  say(Noun)`(that [same]|the [same]|this) element`(() => single((scope) => referent(scope, isElement, "that element"))),
  say(Noun)`(that [same]|the same) element of ${Nouns}`(
    (arrays) => (scope, body) =>
      arrays(scope, (array) => {
        const isOfIt = (term: Term) =>
          term.kind === "variable" && sameTerm(scope.discourse.elements.get(term.name)?.array ?? term, array);
        return body(referent(scope, isOfIt, "that element"));
      }),
  ),
  say(Noun)`that format`(() =>
    single((scope) => referent(scope, ({ type }) => isType(type, "enum", "VkFormat"), "that format")),
  ),
  say(Noun)`that ${ObjectKind}`((kinds) =>
    single((scope) => referent(scope, ({ type }) => kinds.some((kind) => isType(type, "handle", kind)), "that object")),
  ),
  say(Noun)`the ${ObjectKind}`((kinds) =>
    single((scope) => {
      // "The command buffer" or "the image" is the owner's own, unless the sentence has brought in another.
      const fits = (type: ValueType) => kinds.some((kind) => isType(type, "handle", kind));
      const isCreated = kinds.some((kind) =>
        scope.discourse.owner.struct?.includes(kind.replace(/^Vk|[A-Z]{2,}$/g, "") + "Create"),
      );
      const candidates = [
        ...scope.discourse.mentioned.filter(({ type }) => fits(type)),
        ...membersOf(scope, subject(scope), fits),
      ];
      if (isCreated && candidates.length === 0) return subject(scope);
      return oneOf(
        scope,
        isCreated || (scope.discourse.owner.struct === undefined && candidates.length > 1) ? [] : candidates,
        "nothing to refer back to",
        `the ${kinds.join(" or ")}`,
      );
    }),
  ),
  say(Noun)`the ${ObjectKind} ((specified|identified|referenced|referred to|given) (in|by)|in) ${Noun}`((kinds, noun) =>
    derived(noun, (term) => ofKind(term, kinds)),
  ),
  say(Noun)`the format specified (in|by) ${Noun}`((noun) =>
    derived(noun, (term) => (isType(term.type, "enum", "VkFormat") ? term : misread("not a format"))),
  ),
  say(Noun)`that member`(() =>
    single((scope) =>
      oneOf(
        scope,
        scope.discourse.subjects.filter(({ kind }) => kind === "member"),
        "nothing to refer back to",
        "that member",
      ),
    ),
  ),
  say(Noun)`that ${FieldName}`((name) =>
    single((scope) =>
      referent(scope, (term) => (term.kind === "member" || term.kind === "variable") && term.name === name, name),
    ),
  ),
  say(Noun)`(each|both) structures`(() => theStructures("and")),
  say(Noun)`either structure`(() => theStructures("or")),
  say(Noun)`neither structure`(() => theStructures("nor")),
  say(Noun)`all (members|elements) of ${Noun}`(
    (structs) => (scope, body) =>
      structs(scope, (struct) => {
        const members = struct.kind === "member" && !struct.pointer ? membersOf(scope, struct, () => true) : [];
        return members.length > 0 && !scope.negated
          ? and(...members.map(body))
          : misread("members of what is no struct", describeType(struct.type));
      }),
  ),
];
