import type { Predicate, Term } from "../predicate.js";
import { printPredicate } from "../print.js";

/** More choices than this are not gone through: a rule so long is taken to be breakable. */
const MAX_STEPS = 2000;

type Goal = readonly [predicate: Predicate, truth: boolean];

/**
 * Whether some input could give the predicate this value. It knows the connectives, and that an unsigned number is not
 * negative. Atoms are otherwise taken to be independent, but for what `needs` says each takes, so it errs only
 * towards yes.
 */
export function mayBe(
  truth: boolean,
  predicate: Predicate,
  needs?: (atom: Predicate, truth: boolean) => Predicate,
): boolean {
  let steps = 0;
  const meet = (goals: readonly Goal[], taken: ReadonlyMap<string, boolean>): boolean => {
    const [goal, ...rest] = goals;
    if (!goal || ++steps > MAX_STEPS) return true;
    const [next, wanted] = goal;
    switch (next.kind) {
      case "not":
        return meet([[next.operand, !wanted], ...rest], taken);
      case "implies":
        return meet(
          [[{ kind: "or", operands: [{ kind: "not", operand: next.condition }, next.consequence] }, wanted], ...rest],
          taken,
        );
      case "and":
      case "or": {
        const each = next.operands.map((operand): Goal => [operand, wanted]);
        return (next.kind === "and") === wanted
          ? meet([...each, ...rest], taken)
          : each.some((one) => meet([one, ...rest], taken));
      }
      case "every":
      case "some":
        // An empty array makes `every` true and `some` false. The other value needs an element.
        return ((next.kind === "every") === wanted || meet([[next.body, wanted]], taken)) && meet(rest, taken);
      default: {
        if (next.kind === "compare" && next.operator === "!=")
          return meet([[{ ...next, operator: "==" }, !wanted], ...rest], taken);
        const key = printPredicate(next);
        if ((fixedValue(next) ?? taken.get(key) ?? wanted) !== wanted) return false;
        const further: Goal[] = needs && !taken.has(key) ? [[needs(next, wanted), true]] : [];
        return meet([...further, ...rest], new Map(taken).set(key, wanted));
      }
    }
  };
  return meet([[predicate, truth]], new Map());
}

const isUnsigned = ({ type }: Term) => type.kind === "integer" && !type.signed;

function fixedValue(atom: Predicate): boolean | undefined {
  if (atom.kind !== "compare" || atom.right.kind !== "constant" || !isUnsigned(atom.left)) return undefined;
  const bound = Number(atom.right.value);
  if (bound <= 0 && (atom.operator === ">=" || atom.operator === "<")) return atom.operator === ">=";
  const isNarrow = atom.left.type.kind === "integer" && atom.left.type.bits === 32;
  return isNarrow && bound >= 0xffff_ffff && (atom.operator === "<=" || atom.operator === ">")
    ? atom.operator === "<="
    : undefined;
}
