import type { Predicate, Term } from "../predicate.js";
import { samePredicate } from "./walk.js";

/** More choices than this are not gone through: a rule so long is taken to be breakable. */
const MAX_STEPS = 2000;

/** Predicates, each with a value that it is to have. */
type Goals = { readonly predicate: Predicate; readonly truth: boolean; readonly rest: Goals } | null;

const goal = (predicate: Predicate, truth: boolean, rest: Goals): Goals => ({ predicate, truth, rest });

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
  const meet = (goals: Goals, taken: Goals): boolean => {
    if (!goals || ++steps > MAX_STEPS) return true;
    const { predicate: next, truth: wanted, rest } = goals;
    switch (next.kind) {
      case "not":
        return meet(goal(next.operand, !wanted, rest), taken);
      case "implies":
        return wanted
          ? meet(goal(next.condition, false, rest), taken) || meet(goal(next.consequence, true, rest), taken)
          : meet(goal(next.condition, true, goal(next.consequence, false, rest)), taken);
      case "and":
      case "or":
        return (next.kind === "and") === wanted
          ? meet(
              next.operands.reduceRight((later, operand) => goal(operand, wanted, later), rest),
              taken,
            )
          : next.operands.some((operand) => meet(goal(operand, wanted, rest), taken));
      case "every":
      case "some":
        // An empty array makes `every` true and `some` false. The other value needs an element.
        return ((next.kind === "every") === wanted || meet(goal(next.body, wanted, null), taken)) && meet(rest, taken);
      default: {
        if (next.kind === "compare" && next.operator === "!=")
          return meet(goal({ ...next, operator: "==" }, !wanted, rest), taken);
        for (let earlier = taken; earlier; earlier = earlier.rest) {
          if (samePredicate(earlier.predicate, next)) return earlier.truth === wanted && meet(rest, taken);
        }
        if (fixedValue(next) === !wanted) return false;
        return meet(needs ? goal(needs(next, wanted), true, rest) : rest, goal(next, wanted, taken));
      }
    }
  };
  return meet(goal(predicate, truth, null), null);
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
