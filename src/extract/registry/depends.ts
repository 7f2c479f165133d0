/** Names that must all be present. */
type Term = readonly string[];

/** Far more than any real condition has, and few enough that a hostile one cannot fill the memory. */
const MOST_TERMS = 256;

/** The alternatives that satisfy a `depends` expression: `+` is and, `,` is or, and both bind from left to right. */
export function alternatives(expression: string): Term[] {
  const enclosing: { terms: Term[]; operator: string }[] = [];
  let current: (typeof enclosing)[number] = { terms: [[]], operator: "+" };
  const apply = (operand: readonly Term[]) => {
    const { terms, operator } = current;
    const all =
      operator === "," ? [...terms, ...operand] : terms.flatMap((left) => operand.map((right) => [...left, ...right]));
    current.terms = all.slice(0, MOST_TERMS);
  };
  for (const [token] of expression.matchAll(/[\w:]+|[(),+]/g)) {
    if (token === "+" || token === ",") {
      current.operator = token;
    } else if (token === "(") {
      enclosing.push(current);
      current = { terms: [[]], operator: "+" };
    } else if (token === ")") {
      const { terms } = current;
      current = enclosing.pop() ?? current;
      apply(terms);
    } else {
      apply([[token]]);
    }
  }
  return current.terms;
}
