/** Code for numbers, masks and facts. JavaScript's own operators are used wherever they are exact. */

import type { Operation, Term } from "../../rules/predicate.js";
import { propertyAccess, stringLiteral } from "../code/escape.js";
import { infix, primary, type Binding, type Code, type Value } from "./expression.js";
import { direct, elements, orElse, place, scalarMember } from "./places.js";
import type { Writer } from "./writer.js";

export function value(writer: Writer, term: Term): Value {
  const code = unrounded(writer, term);
  if (
    term.type.kind !== "float" ||
    isRatio(term) ||
    (term.kind === "constant" && Math.fround(Number(term.value)) === Number(term.value))
  )
    return code;
  return code.sure === "number"
    ? { ...primary(`Math.fround(${code.text})`), sure: "number" }
    : writer.call("float32", code);
}

/** No `float` ever holds a quotient of integers, so it keeps the digits that one would lose. */
function isRatio(term: Term): boolean {
  return term.kind === "operation" && term.name === "quotient" && term.args.every(({ type }) => type.kind !== "float");
}

function unrounded(writer: Writer, term: Term): Value {
  const { type } = term;
  const isWide = "bits" in type && type.bits === 64;
  switch (term.kind) {
    case "constant": {
      if (type.kind === "string") return term.name ? writer.constant(term.name) : primary(stringLiteral(term.value));
      const literal: Code = {
        text: term.value + (isWide ? "n" : ""),
        binding: term.value.startsWith("-") ? "!" : "call",
      };
      return { ...(term.name ? writer.constant(term.name) : literal), sure: isWide ? "bigint" : "number" };
    }
    case "index": {
      const loop = writer.loopOf(term.name);
      loop.usesIndex = true;
      return { ...primary(loop.index), sure: "number" };
    }
    case "variable": {
      const code = place(writer, term);
      if (type.kind === "handle") return orElse(code, "0");
      const isNumber = writer.loopOf(term.name).typed && type.kind !== "bool" && type.kind !== "string";
      return isNumber ? { ...code, sure: isWide ? "either" : "number" } : code;
    }
    case "member": {
      if (type.kind === "string") return place(writer, term);
      const code = scalarMember(writer, term);
      if (term.sentinel) return writer.call("except", code, writer.constant(term.sentinel));
      return type.kind === "bool" && code.sure ? { ...primary(`Number(${code.text})`), sure: "number" } : code;
    }
    case "operation":
      return operation(writer, term.name, term.args);
    default:
      return place(writer, term);
  }
}

/** No sum of a few 32-bit integers, nor one times a small constant, is beyond a double. */
const OPERATORS: Partial<Record<Operation, readonly [sign: string, binding: Binding]>> = {
  sum: ["+", "+"],
  difference: ["-", "+"],
  product: ["*", "*"],
  remainder: ["%", "*"],
  bitOr: ["|", "|"],
};

function operation(writer: Writer, name: Operation, args: readonly Term[]): Value {
  if (name === "length") return writer.call(name, ...args.map((array) => elements(writer, array).code));
  if (name === "address") return writer.call("amount", ...args.map((pointer) => place(writer, pointer)));
  const operands = args.map((arg) => value(writer, arg));
  const sure = operands[0]?.sure;
  const operator = OPERATORS[name];
  const isSmall = (term: Term | undefined) =>
    term?.kind === "constant" && Number(term.value) > 0 && Number(term.value) <= 1024;
  const isExact = name === "product" ? args.some(isSmall) : name !== "remainder" || isSmall(args[1]);
  const isUniform =
    operands.every((each) => each.sure === sure) && (sure === "number" || (sure === "bigint" && name === "bitOr"));
  if (!operator || !isExact || !isUniform) return writer.call(name, ...operands);
  return { ...operands.reduce((left, right) => infix(left, operator[0], right, operator[1])), sure };
}

/** A handle goes with the name of its type, as handles of different types may be equal. */
export function factCall(writer: Writer, fact: Term & { readonly kind: "fact" }): Code {
  const [name, ...more] = fact.args;
  if (fact.name === "property" && name?.kind === "constant" && more.length === 0)
    return writer.context(`.environment.properties${propertyAccess(name.value)}`);
  const args = fact.args.flatMap((arg) => {
    if (arg.type.kind === "struct") return place(writer, arg);
    if (arg.type.kind === "array") return elements(writer, arg).code;
    if (arg.type.kind !== "handle") return value(writer, arg);
    // Only to `isLive` does a null handle differ from an unknown one.
    const handle =
      fact.name === "isLive" ? undefined : arg.kind === "variable" ? place(writer, arg) : direct(writer, arg);
    return [primary(stringLiteral(arg.type.name)), handle ?? value(writer, arg)];
  });
  return writer.call(fact.name, writer.context(), ...args);
}
