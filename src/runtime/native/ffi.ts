/** Everything that touches koffi. Only integers and floats cross it: the generated code does the marshalling. */
import koffi, { type TypeObject } from "koffi";

export type NativeValue = number | bigint;

/** A C function. One that returns nothing gives undefined, which no caller reads. */
export type Entry = (...args: NativeValue[]) => NativeValue;

/** `result(parameter, …)`, in the names of `TYPES`. A pointer or a handle is a `u64`. */
export type Signature = string;

const TYPES = new Map([
  ["void", "void"],
  ["i8", "int8"],
  ["u8", "uint8"],
  ["i16", "int16"],
  ["u16", "uint16"],
  ["i32", "int32"],
  ["u32", "uint32"],
  ["i64", "int64"],
  ["u64", "uint64"],
  ["f32", "float32"],
  ["f64", "float64"],
]);

// koffi never frees a type, and frees a function only when the event loop turns, so both are made once.
const prototypes = new Map<Signature, TypeObject>();
const entries = new Map<string, Entry>();

function prototypeOf(signature: Signature): TypeObject {
  let prototype = prototypes.get(signature);
  if (!prototype) {
    const [result = "void", ...params] = (signature.match(/\w+/g) ?? []).map((name) => TYPES.get(name) ?? name);
    prototypes.set(signature, (prototype = koffi.proto(result, params)));
  }
  return prototype;
}

export function entryAt(address: bigint, signature: Signature): Entry {
  const key = `${address} ${signature}`;
  const entry: Entry = entries.get(key) ?? koffi.decode(address, prototypeOf(signature));
  entries.set(key, entry);
  return entry;
}

/** Libraries stay loaded, because a handle or a callback may outlive the object that `loadVulkan` returned. */
const libraries = new Map<string, ReturnType<typeof koffi.load>>();

export function symbolOf(path: string, name: string): bigint {
  const library = libraries.get(path) ?? koffi.load(path);
  libraries.set(path, library);
  return koffi.address(library.symbol(name));
}

export function register(callback: (...args: NativeValue[]) => NativeValue, signature: Signature): bigint {
  return koffi.register(callback, koffi.pointer(prototypeOf(signature)));
}

export function unregister(address: bigint): void {
  koffi.unregister(address);
}

export function addressOf(bytes: Uint8Array): bigint {
  return koffi.address(bytes);
}

export function copyFrom(address: bigint, size: number): Uint8Array {
  return size === 0 ? new Uint8Array(0) : koffi.decode(address, "uint8", size);
}

export function stringAt(address: bigint): string {
  return koffi.decode.string(address);
}

export function bufferAt(address: bigint, size: number): ArrayBuffer {
  return koffi.view(address, size);
}
