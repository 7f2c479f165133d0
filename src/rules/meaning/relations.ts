/** Builds the atoms of a predicate. The types of the terms decide what "is" and "includes" mean, and whether anything. */

import { fieldsOf } from "../../ir/lookup.js";
import { and, FALSE, isOneBit, not, TRUE, union } from "../logic/connectives.js";
import { sameTerm } from "../logic/walk.js";
import type { Comparison, Predicate, Term } from "../predicate.js";
import { calculate, quantity } from "./arithmetic.js";
import { misread } from "./misreading.js";
import type { Scope } from "./scope.js";
import { attachmentIndex, integer, isOutput, member } from "./terms.js";
import { describeType, sameKind, UINT64 } from "./types.js";

const mismatch = (problem: string, a: Term, b: Term) =>
  misread(problem, `${describeType(a.type)} and ${describeType(b.type)}`);

function isNullable(term: Term): boolean {
  const isPointer = (term.kind === "member" && term.pointer) || term.kind === "chained";
  return isPointer || term.type.kind === "handle" || term.type.kind === "address";
}

export function isSet(term: Term): Predicate {
  if (term.kind === "constant") return Number(term.value) === 0 ? FALSE : TRUE;
  return { kind: "set", term };
}

export function isTrue(term: Term): Predicate {
  return term.type.kind === "bool" ? isSet(term) : misread("not a boolean", describeType(term.type));
}

export function isNotNull(scope: Scope, term: Term): Predicate {
  if (isOutput(scope, term)) misread("an output, which the caller does not give");
  const isDeviceAddress = term.type.kind === "integer" && term.type.bits === 64;
  return isNullable(term) || isDeviceAddress ? isSet(term) : misread("what cannot be null", describeType(term.type));
}

export function equal(scope: Scope, left: Term, right: Term): Predicate {
  if (sameTerm(left, right)) misread("a value compared with itself");
  if (left.kind === "constant" && right.kind !== "constant") return equal(scope, right, left);
  const index =
    right.kind === "constant" && right.name === "VK_ATTACHMENT_UNUSED" ? attachmentIndex(scope, left) : undefined;
  if (index) return equal(scope, index, right);
  const [a, b] = [left.type, right.type];
  if (right.kind === "constant" && b.kind !== "string") {
    const isZero = Number(right.value) === 0;
    if (b.kind === "address" || (isZero && b.kind === "integer" && isNullable(left) && a.kind !== "array"))
      return not(isNotNull(scope, left));
    if (a.kind === "bool" && (b.kind === "bool" || (b.kind === "integer" && isZero))) {
      return isZero ? not(isSet(left)) : isSet(left);
    }
  }
  if (a.kind === "struct" && sameKind(a, b)) return equalStructs(scope, left, right);
  const isNumber = ({ type }: Term) => type.kind === "integer" || type.kind === "float";
  const isPlain = !["struct", "array", "address", "call"].includes(a.kind);
  const fits =
    (isPlain && sameKind(a, b)) ||
    (isNumber(left) && isNumber(right)) ||
    (a.kind === "flags" && b.kind === "integer") ||
    (a.kind === "integer" && b.kind === "flags") ||
    (a.kind === "enum" && b.kind === "integer" && right.kind === "constant");
  if (!fits) mismatch("values of different types compared", left, right);
  if (left.kind === "constant" && right.kind === "constant") return left.value === right.value ? TRUE : FALSE;
  // `VK_REMAINING_MIP_LEVELS` may come to 1, but never to 0 or to another name.
  const isMarker = right.kind === "constant" && (right.name !== undefined || right.value === "0");
  const amount = (term: Term) => (term.type.kind === "integer" && !isMarker ? quantity(scope, term) : term);
  return { kind: "compare", operator: "==", left: amount(left), right: amount(right) };
}

/** Small structs of plain values, such as extents, are equal member by member. */
function equalStructs(scope: Scope, left: Term, right: Term): Predicate {
  const fields = fieldsOf(scope.discourse.ir, describeType(left.type)) ?? [];
  if (fields.length > 4 || fields.some(({ type }) => type.kind !== "named"))
    mismatch("whole structs compared", left, right);
  return and(...fields.map(({ name }) => equal(scope, member(scope, left, name), member(scope, right, name))));
}

export function compare(scope: Scope, operator: Comparison, left: Term, right: Term): Predicate {
  if (operator === "==") return equal(scope, left, right);
  if (operator === "!=") return not(equal(scope, left, right));
  if (sameTerm(left, right) || (left.kind === "constant" && right.kind === "constant"))
    misread("a value compared with itself");
  if (left.type.kind === "enum" && sameKind(left.type, right.type)) return { kind: "compare", operator, left, right };
  const isMask = left.type.kind === "flags" && right.kind === "constant" && right.value === "0";
  return { kind: "compare", operator, left: isMask ? left : quantity(scope, left), right: quantity(scope, right) };
}

export function isMultiple(scope: Scope, term: Term, divisor: Term): Predicate {
  // A host address that is given as a number can be checked. One that is given as a buffer is unknown.
  const dividend: Term =
    term.kind === "member" && term.type.kind === "address"
      ? { kind: "operation", name: "address", args: [term], type: UINT64 }
      : term;
  return equal(scope, calculate(scope, "remainder", dividend, divisor), integer(0));
}

function checkBits(term: Term, mask: Term): void {
  const areMasks = term.type.kind === "integer" && mask.type.kind === "integer" && mask.kind !== "constant";
  // A sample count is sometimes a plain integer.
  const isCount = term.type.kind === "flags" && /Count/.test(term.type.name) && mask.type.kind === "integer";
  if (!areMasks && !isCount && !(term.type.kind === "flags" && sameKind(term.type, mask.type))) {
    mismatch("bits of different types", term, mask);
  }
}

/** Whether `term` has all the bits of `mask`. */
export function hasBits(term: Term, mask: Term): Predicate {
  checkBits(term, mask);
  if (mask.kind === "constant" && mask.value === "0") misread("a test for no bits", mask.name);
  if (term.kind === "constant" && mask.kind === "constant") {
    return (BigInt(term.value) & BigInt(mask.value)) === BigInt(mask.value) ? TRUE : FALSE;
  }
  const isNarrow = term.type.kind === "flags" && term.type.bits === 32;
  if (isNarrow && mask.kind === "constant" && BigInt(mask.value) >> 32n !== 0n) return FALSE;
  return { kind: "bits", test: isOneBit(mask) ? "any" : "all", term, mask };
}

export function testBits(test: "any" | "only", term: Term, masks: readonly Term[]): Predicate {
  const [first, ...rest] = masks;
  for (const mask of masks) checkBits(term, mask);
  return first ? { kind: "bits", test, term, mask: union([first, ...rest]) } : misread("a test for no bits");
}
