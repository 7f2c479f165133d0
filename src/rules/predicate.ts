/** What a rule means: a small typed tree with three values. Only a predicate that is definitely false is reported. */

import type { FactName } from "./facts.js";

export type ValueType =
  /** `bits` is 64 for anything that may arrive as a `bigint`. */
  | { readonly kind: "integer"; readonly bits: 32 | 64; readonly signed: boolean }
  | { readonly kind: "float" }
  | { readonly kind: "bool" }
  | { readonly kind: "string" }
  /** A pointer, function or platform value, of which only being null can be asked. */
  | { readonly kind: "address" }
  | { readonly kind: "enum"; readonly name: string }
  /** A mask, or one bit. `name` is the enumeration of the bits, or the flags type where it has none. */
  | { readonly kind: "flags"; readonly name: string; readonly bits: 32 | 64 }
  | { readonly kind: "handle"; readonly name: string }
  /** A struct or a union. Where `name` is a command's, it is the arguments of a recorded call. */
  | { readonly kind: "struct"; readonly name: string }
  /** The arguments of the call being checked, whichever command it is. */
  | { readonly kind: "call" }
  /** `indirect` elements are pointers to what `of` describes. */
  | { readonly kind: "array"; readonly of: ValueType; readonly indirect?: true };

/** A value. It is unknown when a pointer on its path is null, or when the state lacks a fact that it needs. */
export type Term = { readonly type: ValueType } & (
  | /** The rule's struct, or the arguments of the rule's command. */ { readonly kind: "subject" }
    /** The arguments of the command that the rule's struct was passed to. */
  | { readonly kind: "arguments" }
  /** The struct whose `pNext` chain the subject is in, or else the subject. Only its chain is read. */
  | { readonly kind: "chainHead" }
  /** The nearest struct of its `type` that holds the subject, as a member or in its chain. */
  | { readonly kind: "enclosing" }
  /** The struct of its `type` in the `pNext` chain of `of`. It is null when there is none. */
  | { readonly kind: "chained"; readonly of: Term }
  | MemberTerm
  | { readonly kind: "element"; readonly of: Term; readonly index: Term }
  /** The element that a quantifier is at, and its index. */
  | { readonly kind: "variable" | "index"; readonly name: string }
  /** `value` is decimal, or the string itself. `name` is the spec's name for it. */
  | { readonly kind: "constant"; readonly value: string; readonly name?: string }
  | { readonly kind: "fact"; readonly name: FactName; readonly args: readonly Term[] }
  | { readonly kind: "operation"; readonly name: Operation; readonly args: readonly Term[] }
);

/** A member or a parameter. One that was omitted is zero or null, or the length of its array if it is a count. */
export interface MemberTerm {
  readonly kind: "member";
  readonly of: Term;
  readonly name: string;
  /** It points to, or is, what `type` describes. An inline struct or array is never null. */
  readonly pointer?: true;
  /** The sibling that says how many elements of this array are in use. */
  readonly count?: string;
  /** A struct whose member of the same name counts instead when it is in the chain of `of`. */
  readonly overriddenBy?: string;
  /** A constant, such as `VK_WHOLE_SIZE`, that is no quantity. The value is unknown when it equals it. */
  readonly sentinel?: string;
}

/** Exact on integers of any size. `quotient` is not rounded. Dividing by zero is unknown. */
export type Operation =
  | "sum"
  | "difference"
  | "product"
  | "quotient"
  | "floorQuotient"
  | "ceilQuotient"
  | "remainder"
  | "minimum"
  | "maximum"
  | "absolute"
  | "bitCount"
  /** The number of bits up to the highest that is set. */
  | "bitLength"
  /** Its first argument, or unknown where that is the second: a constant such as `VK_ATTACHMENT_UNUSED`. */
  | "except"
  | "bitOr"
  /** The mask with only the bit of this index. */
  | "bit"
  /** Of a pointer, where it is given as a number. */
  | "address"
  /** Of an array. */
  | "length";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

export type Predicate =
  | { readonly kind: "and" | "or"; readonly operands: readonly Predicate[] }
  | { readonly kind: "not"; readonly operand: Predicate }
  | { readonly kind: "implies"; readonly condition: Predicate; readonly consequence: Predicate }
  /** It is true, or is not zero, null or the null handle. */
  | { readonly kind: "set"; readonly term: Term }
  | { readonly kind: "compare"; readonly operator: Comparison; readonly left: Term; readonly right: Term }
  /** `options` are two or more constants. */
  | { readonly kind: "oneOf"; readonly term: Term; readonly options: readonly Term[] }
  /** `term` has `any` or `all` of the bits of `mask`, or `only` bits of it. */
  | { readonly kind: "bits"; readonly test: "any" | "all" | "only"; readonly term: Term; readonly mask: Term }
  | Quantified;

/** A null array has no elements if its count is 0 or its struct is absent, and unknown ones otherwise. */
export interface Quantified {
  readonly kind: "every" | "some";
  readonly variable: string;
  readonly array: Term;
  readonly body: Predicate;
}
