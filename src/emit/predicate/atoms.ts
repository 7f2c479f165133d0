/** Code that is true unless an atom is known to be false or, for its negation, known to be true. */

import type { Comparison, Predicate, Term } from "../../rules/predicate.js";
import { infix, negated, operand, primary, type Code, type Value } from "./expression.js";
import { direct, place } from "./places.js";
import { value } from "./values.js";
import type { Writer } from "./writer.js";

export type Atom = Extract<Predicate, { kind: "set" | "compare" | "oneOf" | "bits" }>;

export interface Stance {
  readonly positive: boolean;
  /** Whether the value is the check's verdict, which may be `undefined` itself. */
  readonly isVerdict: boolean;
}

/** For code that is `undefined` when it is unknown. */
export function unlessRefuted(truth: Code, { positive, isVerdict }: Stance): Code {
  return positive && isVerdict ? truth : infix(truth, "!==", primary(String(!positive)), "==");
}

const OPPOSITE = { "==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;
const HELPERS = { "<": "less", "<=": "atMost", ">": "greater", ">=": "atLeast" } as const;
const BIT_HELPERS = { any: "hasAny", all: "hasAll", only: "hasOnly" } as const;

export function atom(writer: Writer, predicate: Atom, stance: Stance): Code {
  switch (predicate.kind) {
    case "set":
      return isSet(writer, predicate.term, stance);
    case "compare":
      return compare(writer, predicate.operator, predicate.left, predicate.right, stance);
    case "oneOf": {
      const { term, options } = predicate;
      const tested = value(writer, term);
      if (tested.sure !== "number" || options.length > 4) {
        return unlessRefuted(writer.call("isOneOf", tested, ...options.map((option) => value(writer, option))), stance);
      }
      const sign = stance.positive ? "||" : "&&";
      const each = options.map((option) => compare(writer, "==", term, option, { ...stance, isVerdict: false }));
      return each.reduce((left, right) => infix(left, sign, right, sign));
    }
    case "bits": {
      const [term, mask] = [value(writer, predicate.term), value(writer, predicate.mask)];
      const { test } = predicate;
      if (term.sure !== "number" || mask.sure !== "number")
        return unlessRefuted(writer.call(BIT_HELPERS[test], term, mask), stance);
      const inverse = (code: Code): Code => ({ text: `~${operand(code, "!")}`, binding: "!" });
      const common = infix(test === "all" ? inverse(term) : term, "&", test === "only" ? inverse(mask) : mask, "&");
      return infix(common, (test === "any") === stance.positive ? "!==" : "===", primary("0"), "==");
    }
  }
}

function isSet(writer: Writer, term: Term, stance: Stance): Code {
  const { kind } = term.type;
  const isPointer = term.kind === "member" && term.pointer;
  const isPlain = !isPointer || kind === "struct";
  const code =
    term.kind === "variable" && kind !== "struct" ? place(writer, term) : isPlain ? direct(writer, term) : undefined;
  if (code) return stance.positive ? primary(`Boolean(${code.text})`) : negated(code);
  const isTruth = term.kind === "fact" && kind === "bool" && term.name !== "property" && term.name !== "currentValue";
  if (isTruth) return unlessRefuted(place(writer, term), stance);
  return unlessRefuted(
    writer.call(isPointer && kind === "address" ? "pointsTo" : "isSet", place(writer, term, "itself")),
    stance,
  );
}

function compare(writer: Writer, operator: Comparison, left: Term, right: Term, stance: Stance): Code {
  if (operator === "!=") return compare(writer, "==", left, right, { ...stance, positive: !stance.positive });
  const [a, b] = [value(writer, left), value(writer, right)];
  if (operator === "==") {
    if (a.sure !== "number" || b.sure !== "number") return unlessRefuted(writer.call("equal", a, b), stance);
    return infix(withoutDefault(a, right), stance.positive ? "===" : "!==", b, "==");
  }
  if (!a.sure || !b.sure) return unlessRefuted(writer.call(HELPERS[operator], a, b), stance);
  if (stance.positive) return infix(a, operator, b, "<");
  // Neither a comparison with NaN nor its opposite is true.
  const hasFloat = left.type.kind === "float" || right.type.kind === "float";
  return hasFloat ? negated(infix(a, operator, b, "<")) : infix(a, OPPOSITE[operator], b, "<");
}

/** Zero and a member that is left out differ alike from any other enumerator. */
function withoutDefault(code: Value, other: Term): Code {
  const [, member] = /^([\w.?]+) \?\? 0$/.exec(code.text) ?? [];
  return member && other.kind === "constant" && other.name && other.type.kind !== "integer" && other.value !== "0"
    ? primary(member)
    : code;
}
