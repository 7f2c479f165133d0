/** Names, paths and literals, and "the x member of y". */

import { joinNouns } from "../meaning/coordination.js";
import { indexOf, variableFor } from "../meaning/elements.js";
import { misread } from "../meaning/misreading.js";
import { attributeOfType } from "../meaning/objects.js";
import { resolveField, resolveQualified, resolveStruct } from "../meaning/resolve.js";
import { derived, mention, single, type Noun as NounMeaning, type Scope } from "../meaning/scope.js";
import { element, integer, member, subject, typeNamed } from "../meaning/terms.js";
import { FLOAT } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { listOf } from "../syntax/lists.js";
import { category, phrase, say, terminal, wordings, type Category } from "../syntax/pattern.js";
import {
  Constant,
  ConstantList,
  EnumName,
  FieldName,
  Noun,
  Nouns,
  Path,
  Selection,
  Source,
  SpelledField,
  StructName,
} from "./categories.js";
import { same } from "./clauses.js";

export const IndexName = terminal("index", (text) => (/^[ijn]$/.test(text) ? text : undefined));

const Digits = terminal("digits", (text): Term | undefined => {
  if (/^\d{1,20}\.\d{1,20}f?$/.test(text)) return { kind: "constant", value: String(parseFloat(text)), type: FLOAT };
  // 232 is what is left of 2^32 where a page lost its superscripts.
  return /^(\d{1,20}|0x[\da-f]{1,16})$/i.test(text) && !/^2(16|24|31|32|63|64)$/.test(text)
    ? integer(BigInt(text))
    : undefined;
});

const NumberWord = wordings("number word", {
  zero: integer(0),
  one: integer(1),
  two: integer(2),
  three: integer(3),
  four: integer(4),
});

export const Literal = category<Term>("number", (self) => [
  say(self)`${Digits}`(same),
  say(self)`${NumberWord}`(same),
  say(self)`- ${Digits}`((number) =>
    number.kind === "constant" && number.type.kind === "float"
      ? { ...number, value: `-${number.value}` }
      : integer(-BigInt(number.kind === "constant" ? number.value : 0)),
  ),
]);

/** One or more names, without "the" or "member". */
export const Paths: Category<NounMeaning> = phrase("paths");
const OnePath: Category<NounMeaning> = phrase("one path");

/** One or more constants, with the word for what they are: "the VK_A and VK_B usage flags". */
export const Constants: Category<NounMeaning> = phrase("constants");
const Classifier = wordings("classifier", {
  "[usage|creation|create] (bit|flag) | flag bit | usage | [image] layout | [shader|pipeline] stage | [dynamic] state | aspect | token": true,
  "(resolve|present) mode | [external memory] handle type | capability": true,
});

export const constantNoun =
  (term: Term): NounMeaning =>
  (_, body) =>
    body(term);

/** A subscript that nothing has introduced ranges over the array that it is first used on. */
function subscript(scope: Scope, array: Term, name: string): Term {
  const { defined, subscripted, open } = scope.discourse;
  let index = defined.get(name);
  if (!index) {
    const variable = variableFor(scope, array);
    if (!open.includes(variable.name)) subscripted.push(variable.name);
    defined.set(name, (index = indexOf(variable)));
  }
  return mention(scope, element(scope, array, index));
}

/** The selected names, looked for in what the source names. */
export const select =
  (selection: NounMeaning, source: NounMeaning): NounMeaning =>
  (scope, body) =>
    source(scope, (focus) => selection({ ...scope, focus }, body));

export const names = [
  say(Path)`${FieldName}`((name) => (scope) => resolveField(scope, name)),
  say(Path)`${StructName} (::|.|:) ${FieldName}`((struct, name) => (scope) => resolveQualified(scope, struct, name)),
  say(Path)`${Path} (.|::) ${FieldName}`((path, name) => (scope) => member(scope, path(scope), name)),
  say(Path)`${Path} '[' ${Digits} ']'`((path, index) => (scope) => element(scope, path(scope), index)),
  say(Path)`${Path} '[' ${IndexName} ']'`((path, name) => (scope) => subscript(scope, path(scope), name)),

  say(OnePath)`${Path}`(single),
  say(OnePath)`${SpelledField}`((name) =>
    single((scope) => {
      scope.discourse.strain++;
      return resolveField(scope.focus ? scope : { ...scope, focus: subject(scope) }, name);
    }),
  ),
  say(OnePath)`sample count`(() =>
    single((scope) =>
      attributeOfType(
        scope,
        scope.focus ?? misread("a member in words, but of nothing"),
        typeNamed(scope, "VkSampleCountFlagBits"),
      ),
    ),
  ),
  say(OnePath)`${EnumName}`((name) =>
    single((scope) =>
      attributeOfType(scope, scope.focus ?? misread("a type's name as a value", name), typeNamed(scope, name)),
    ),
  ),
  say(Paths)`${OnePath}`(same),
  say(Paths)`${listOf(OnePath)}`(joinNouns),

  say(Selection)`${OnePath}`(same),
  say(Selection)`[the] ${Paths} (member|parameter|field|value|array [member|parameter]|bitmask)`(same),
  say(Selection)`the [provided|passed|given|effective|array] ${Paths} [flags]`(same),
  say(Noun)`${Path} members ${Paths}`((holder, members) => select(members, single(holder))),
  say(Selection)`[the|a|an instance of [the]] ${StructName} [structure]`((struct) =>
    single((scope) => resolveStruct(scope, struct)),
  ),

  say(Noun)`${Selection}`(same),
  say(Noun)`${Selection} ${Source}`(select),
  say(Noun)`${Noun} ’s ${OnePath} [member|parameter|value]`((holder, selection) => select(selection, holder)),
  say(Noun)`the value (of|specified (in|by)) ${Noun}`(same),
  say(Noun)`the value in ${Noun}`((noun) =>
    derived(noun, (term) =>
      term.type.kind === "integer" && term.type.bits === 64 ? misread("what may be at an address") : term,
    ),
  ),
  say(Source)`(of|in) ${Nouns}`(same),
  say(Source)`[that is|as] (specified|provided|given|included|present|passed) in ${Noun}`(same),
  say(Source)`specified by ${Noun}`((noun) =>
    derived(noun, (term) => (term.type.kind === "struct" ? term : misread("“by” before what has no members"))),
  ),
  say(Source)`for ${Noun}`((noun) =>
    derived(noun, (term) => (term.type.kind === "struct" ? term : misread("“for” before what has no members"))),
  ),

  say(Noun)`[the value] ${Literal}`(constantNoun),
  say(Noun)`[the value] ${Constant}`(constantNoun),
  say(Noun)`${Constants}`(same),
  say(Constants)`the ${Constant}`(constantNoun),
  say(Constants)`[the|a] ${Constant} ${Classifier}`(constantNoun),
  say(Constants)`[the] ${ConstantList} ${Classifier}`((list) =>
    joinNouns({ ...list, items: list.items.map(constantNoun) }),
  ),
  say(Constants)`(both the|the both) ${ConstantList} ${Classifier}`(({ items }) =>
    joinNouns({ items: items.map(constantNoun), conjunction: "both" }),
  ),
];
