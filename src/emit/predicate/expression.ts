/** JavaScript's order of operators, loosest first. `??` may not be mixed with the others without parentheses. */
const ORDER = ["??", "||", "&&", "|", "&", "==", "<", "+", "*", "!", "call"] as const;

export type Binding = (typeof ORDER)[number];

export interface Code {
  readonly text: string;
  readonly binding: Binding;
}

/** How much the compiler can see of a value. Only what is `sure` is never `undefined`, and so needs no helper. */
export interface Value extends Code {
  readonly sure?: "number" | "bigint" | "either";
}

export const primary = (text: string): Code => ({ text, binding: "call" });

/** The code as an operand of an operator that binds this tightly. */
export function operand({ text, binding }: Code, of: Binding): string {
  return ORDER.indexOf(binding) > ORDER.indexOf(of) ? text : `(${text})`;
}

export function infix(left: Code, operator: string, right: Code, binding: Binding): Code {
  const first = left.binding === binding && binding !== "==" && binding !== "<" ? left.text : operand(left, binding);
  return { text: `${first} ${operator} ${operand(right, binding)}`, binding };
}

export const negated = (code: Code): Code => ({ text: `!${operand(code, "!")}`, binding: "!" });
