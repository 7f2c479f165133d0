import type { Handle } from "../types.js";

/** A handle that the simulator made for an object of this type. The brand exists only for the compiler. */
export function branded<Type extends string>(handle: bigint): Handle<Type>;
export function branded(handle: bigint): bigint {
  return handle;
}

/** The same, with null for a null handle. */
export function brandedOrNull<Type extends string>(handle: bigint | undefined): Handle<Type> | null {
  return handle ? branded<Type>(handle) : null;
}
