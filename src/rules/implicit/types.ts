import type { Field } from "../../ir/types.js";

/** What one value, or each element of an array, must be. */
export type Element =
  /** The input does not define its type, or the rule does not say that it must be valid. */
  | { readonly kind: "any" }
  | { readonly kind: "number" }
  /** A function pointer, a device address or an uncounted `void*`: all that can be known is that it is not null. */
  | { readonly kind: "address" }
  | { readonly kind: "string"; readonly limit: number | null }
  | { readonly kind: "enum"; readonly name: string }
  /** `name` is the enumeration of the bits. */
  | { readonly kind: "flags"; readonly name: string }
  | { readonly kind: "handle"; readonly name: string; readonly nullable: boolean }
  | { readonly kind: "struct"; readonly name: string };

/** How many elements of an array are in use. */
export type Count =
  /** `path` starts at a sibling. */
  | { readonly kind: "field"; readonly path: readonly string[]; readonly divisor: number }
  | { readonly kind: "fixed"; readonly count: number }
  | { readonly kind: "unknown" };

/** How a field holds its elements. */
export type Form =
  | { readonly kind: "value" }
  | { readonly kind: "pointer" }
  | { readonly kind: "array"; readonly count: Count }
  /** An array that lies in its struct, so that leaving it out gives zeros. */
  | { readonly kind: "inline"; readonly count: Count }
  /** `count` is in bytes, whatever `elementSize` is. */
  | { readonly kind: "bytes"; readonly count: Count; readonly elementSize: number }
  | { readonly kind: "output" }
  | { readonly kind: "outputArray"; readonly count: Count };

/** A check of one parameter or member, which for a struct goes on into that struct's own rules. */
export interface ValueCheck {
  readonly kind: "value";
  readonly field: Field;
  /** The sibling union that `field` is a member of. */
  readonly union: string | null;
  /** It applies only when this sibling has one of these enumerators. */
  readonly selector: { readonly member: string; readonly values: readonly string[] } | null;
  readonly form: Form;
  readonly element: Element;
  /** Whether null, or zero, passes. */
  readonly optional: boolean;
  /** Whether the field is one that Vulkan sometimes ignores, so that it is checked only where it is read. */
  readonly ifRead?: true;
}

export type ImplicitCheck =
  | ValueCheck
  | { readonly kind: "sType"; readonly enumerator: string }
  /** The structs that may be in the chain. None, when `pNext` must be null. */
  | { readonly kind: "chain"; readonly allowed: readonly string[] }
  | { readonly kind: "unique"; readonly except: readonly string[] }
  /** It applies when any of the pointers `when` is not null, or always if there are none. */
  | { readonly kind: "positive"; readonly path: readonly string[]; readonly when: readonly string[] }
  | { readonly kind: "zero" | "nonZero"; readonly member: string }
  | { readonly kind: "parent"; readonly child: HandleField; readonly parent: HandleField }
  | { readonly kind: "commonParent"; readonly type: string; readonly members: readonly HandleField[] }
  | { readonly kind: "recording" | "primary" | "notSuspended" | "hasQueues"; readonly member: string }
  /** `flags` are `VkQueueFlagBits` enumerators, of which any one suffices. */
  | { readonly kind: "queueFlags"; readonly of: HandleField; readonly flags: readonly string[] }
  | { readonly kind: "renderPass" | "videoCoding"; readonly member: string; readonly inside: boolean };

/** A field that holds a handle, or with a `count`, an array of them. */
export interface HandleField {
  readonly name: string;
  readonly type: string;
  readonly count: Count | null;
}

export type Classification =
  | { readonly kind: "check"; readonly check: ImplicitCheck }
  | { readonly kind: "structural" | "stub"; readonly reason: string };

export const NOT_UNDERSTOOD = { kind: "stub", reason: "the sentence has no known shape" } as const;

export function lacks(name: string): Classification {
  return { kind: "stub", reason: `the input does not define ${name}` };
}
