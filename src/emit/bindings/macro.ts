import { finalName, lookup } from "../../ir/lookup.js";
import type { Ir, Macro, MacroExpression } from "../../ir/types.js";
import { identifier } from "../code/escape.js";

/** A number where it is known now, else code in terms of the macro's parameters. */
type Value = number | string;

const OPERATORS = {
  "|": (a: number, b: number) => a | b,
  "&": (a: number, b: number) => a & b,
  "<<": (a: number, b: number) => a << b,
  ">>": (a: number, b: number) => a >>> b,
  "+": (a: number, b: number) => a + b,
  "*": Math.imul,
};

/** Real macros take under 30 steps. The limit stops one that expands itself. */
const MAX_STEPS = 1000;

/**
 * A macro's body as a TypeScript expression, with the macros that it uses expanded, so that no file of the bindings
 * needs another at run time. Undefined when it uses something that the input does not define.
 */
export function macroCode(ir: Ir, macro: Macro): string | undefined {
  let steps = 0;

  function expand(expression: MacroExpression, scope: ReadonlyMap<string, Value | undefined>): Value | undefined {
    if (++steps > MAX_STEPS) return undefined;
    if (expression.kind === "number") return integer(expression.value);
    if (expression.kind === "binary") {
      const { operator } = expression;
      const [left, right] = [expand(expression.left, scope), expand(expression.right, scope)];
      if (left === undefined || right === undefined) return undefined;
      if (typeof left === "number" && typeof right === "number") return OPERATORS[operator](left, right) >>> 0;
      return `(${left} ${operator === ">>" ? ">>>" : operator} ${right})`;
    }
    if (scope.has(expression.name)) return scope.get(expression.name);
    const name = finalName(ir, expression.name);
    const used = lookup(ir.macros, name);
    if (!used) return integer(lookup(ir.constants, name)?.value);
    const args = expression.kind === "call" ? expression.args.map((arg) => expand(arg, scope)) : [];
    return expand(used.body, new Map(used.params?.map((param, index) => [param, args[index]])));
  }

  const value = expand(macro.body, new Map(macro.params?.map((param) => [param, identifier(param)])));
  return typeof value === "string" ? `${value} >>> 0` : value?.toString();
}

function integer(text: string | undefined): number | undefined {
  return Number.isSafeInteger(Number(text)) ? Number(text) : undefined;
}
