/** Code that reaches a member. What is held by value in the subject is read directly, and the rest through helpers. */

import { lookup } from "../../ir/lookup.js";
import type { MemberTerm, Term } from "../../rules/predicate.js";
import { propertyAccess, stringLiteral } from "../code/escape.js";
import { derivedCounts } from "../shape/counts.js";
import { infix, primary, type Code, type Value } from "./expression.js";
import { factCall, value } from "./values.js";
import type { Writer } from "./writer.js";

type Member = Term & MemberTerm;

/** The state keeps only some members of what it was given, so one that it lacks is unknown rather than zero. */
const isPartial = (term: Term) =>
  term.kind === "fact" && ["lastSet", "queried", "property", "videoCapabilities"].includes(term.name);

const structOf = (writer: Writer, { type }: Term) =>
  type.kind === "struct" ? lookup(writer.ir.structs, type.name) : undefined;

const mayBeMissing = (writer: Writer, term: Member) =>
  structOf(writer, term.of)?.kind === "union" || isPartial(term.of);

/** The member as a path, through structs held by value, from something that is not one. */
function pathOf(writer: Writer, term: Member): { root: Term; path: string[] } {
  const { of } = term;
  if (of.kind !== "member" || of.pointer || mayBeMissing(writer, of)) return { root: of, path: [term.name] };
  const { root, path } = pathOf(writer, of);
  return { root, path: [...path, term.name] };
}

/** `info.extent?.width`, where that is typed and is undefined only when the member was left out. */
export function direct(writer: Writer, term: Term): Code | undefined {
  if (term.kind !== "member" || mayBeMissing(writer, term)) return undefined;
  const { root, path } = pathOf(writer, term);
  if (root.kind !== "subject" && !(root.kind === "variable" && writer.loopOf(root.name).typed)) return undefined;
  return primary(place(writer, root).text + path.map(propertyAccess).join("?").replaceAll("?[", "?.["));
}

export const orElse = (code: Code, fallback: string): Code => infix(code, "??", primary(fallback), "??");

/**
 * Any value, where `undefined` is unknown. `absent` says when it must be `null` rather than that: when it is `null`
 * itself, or also when a pointer on the way to it is.
 */
export function place(writer: Writer, term: Term, absent: "never" | "itself" | "onTheWay" = "never"): Code {
  switch (term.kind) {
    case "subject":
      return primary((writer.subjectName = term.type.kind === "call" ? "args" : "info"));
    case "arguments":
      return writer.context(".args");
    case "chainHead":
      return writer.context(".chainHead");
    case "enclosing":
      return writer.context(`.enclosing(${stringLiteral(structOf(writer, term)?.name ?? "")})`);
    case "chained":
      return writer.call("chained", place(writer, term.of), writer.sType(structOf(writer, term)?.name ?? ""));
    case "variable":
      return primary(writer.loopOf(term.name).element);
    case "element":
      // A limit's components are all there, so no helper need tell a missing one from an unknown one.
      if (term.of.kind === "fact" && term.of.name === "property" && term.index.kind === "constant")
        return primary(`${elements(writer, term.of).code.text}?.[${value(writer, term.index).text}]`);
      return writer.call("elementAt", elements(writer, term.of).code, value(writer, term.index));
    case "fact":
      return factCall(writer, term);
    case "member":
      break;
    default:
      return value(writer, term);
  }
  if (mayBeMissing(writer, term)) return writer.call("givenAt", place(writer, term.of), stringLiteral(term.name));
  const code = direct(writer, term);
  if (code) return absent === "never" ? code : orElse(code, "null");
  const { root, path } = pathOf(writer, term);
  const from = place(writer, root, absent === "onTheWay" ? absent : "never");
  return writer.call(absent === "onTheWay" ? "structAt" : "valueAt", from, ...path.map(stringLiteral));
}

/** An array's elements, and whether the compiler knows their type. */
export function elements(writer: Writer, term: Term): { code: Code; typed: boolean } {
  if (term.kind !== "member" || mayBeMissing(writer, term) || (!term.pointer && !term.count)) {
    return { code: writer.call("asItems", place(writer, term)), typed: false };
  }
  const code = direct(writer, term);
  const count = term.count === undefined ? [] : [term.count];
  if (!code) {
    const names = [term.name, ...count].map(stringLiteral);
    return { code: writer.call("itemsAt", place(writer, term.of, "onTheWay"), ...names), typed: false };
  }
  const counts = count.flatMap((name) => direct(writer, { ...term, name }) ?? []);
  return { code: writer.call("items", code, ...counts), typed: term.type.kind === "array" && !term.type.indirect };
}

/** A number, an enumerator, a mask or a handle. */
export function scalarMember(writer: Writer, term: Member): Value {
  const name = stringLiteral(term.name);
  if (term.overriddenBy)
    return writer.call("overridden", place(writer, term.of), name, writer.sType(term.overriddenBy));
  if (mayBeMissing(writer, term)) return place(writer, term);
  const sources = derivedCounts(structOf(writer, term.of)?.members ?? []).get(term.name) ?? [];
  const code = direct(writer, term);
  if (code) {
    const lengths = sources.flatMap(({ array, unit, elementSize }) => {
      const source = direct(writer, { ...term, name: array });
      if (!source) return [];
      return unit === "bytes"
        ? writer.call("byteLengthOf", source, String(elementSize)).text
        : `${source.text}?.length`;
    });
    const zero = sources.at(-1)?.unit === "bytes" ? [] : ["0"];
    const isWide = term.type.kind === "handle" || ("bits" in term.type && term.type.bits === 64);
    return { ...[...lengths, ...zero].reduce(orElse, code), sure: isWide ? "either" : "number" };
  }
  const bytes = sources.find(({ unit }) => unit === "bytes");
  if (bytes)
    return writer.call("sizeAt", place(writer, term.of), name, stringLiteral(bytes.array), String(bytes.elementSize));
  if (sources.length > 0) {
    return writer.call("countAt", place(writer, term.of), name, ...sources.map(({ array }) => stringLiteral(array)));
  }
  const { root, path } = pathOf(writer, term);
  return writer.call("numberAt", place(writer, root), ...path.map(stringLiteral));
}

/** The member as a finding names it, if it is reached from `root` by members alone. */
export function pathFrom(root: (term: Term) => boolean, term: Term): string | undefined {
  if (term.kind !== "member") return undefined;
  if (root(term.of)) return term.name;
  const before = pathFrom(root, term.of);
  return before && `${before}.${term.name}`;
}
