import type { Command, CType, FunctionPointer, Ir } from "../../ir/types.js";
import { storageOf } from "./codec.js";

/** How C passes a function's values: `i32(u64, u32)`. Undefined if one of them is of a type that is not known. */
export function signatureOf(ir: Ir, { returns, params }: Command | FunctionPointer): string | undefined {
  const result = storageOf(ir, returns);
  const storages = params.map(({ type }) => storageOf(ir, type));
  const isKnown = result !== undefined && storages.every((storage) => storage !== undefined && storage !== "void");
  return isKnown ? `${result}(${storages.join(", ")})` : undefined;
}

/** A value from C. koffi gives a 64-bit integer as a number where it fits, and to a callback, signed. */
export function fromNative(ir: Ir, type: CType, value: string): string {
  const storage = storageOf(ir, type);
  if (storage === "u64") return `BigInt.asUintN(64, BigInt(${value}))`;
  return storage === "i64" ? `BigInt(${value})` : value;
}
