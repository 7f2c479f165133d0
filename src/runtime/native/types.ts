/** The codecs of elements that are not structs. Generated code writes a lone member with the `Writer`'s own method. */
import { isList } from "./check.js";
import type { Codec } from "./codec.js";

type ScalarName = "u8" | "i8" | "u16" | "i16" | "u32" | "i32" | "u64" | "i64" | "f32" | "f64";

function scalar(
  size: number,
  writer: ScalarName | "flags" | "bool" | "handle" | "optionalHandle",
  reader: ScalarName,
): Codec {
  return { size, write: (w, at, value, key) => w[writer](at, value, key), read: (r, at) => r[reader](at) };
}

export const u8 = scalar(1, "u8", "u8");
export const i8 = scalar(1, "i8", "i8");
export const u16 = scalar(2, "u16", "u16");
export const i16 = scalar(2, "i16", "i16");
export const u32 = scalar(4, "u32", "u32");
export const i32 = scalar(4, "i32", "i32");
export const u64 = scalar(8, "u64", "u64");
export const i64 = scalar(8, "i64", "i64");
export const f32 = scalar(4, "f32", "f32");
export const f64 = scalar(8, "f64", "f64");
export const flags = scalar(4, "flags", "u32");
export const bool = scalar(4, "bool", "u32");
export const handle = scalar(8, "handle", "u64");
export const optionalHandle = scalar(8, "optionalHandle", "u64");

/** An element of untyped data. An array of these is read as a `Uint8Array`. */
export const byte = scalar(1, "u8", "u8");

export const address: Codec = {
  size: 8,
  write: (w, at, value, key) => w.pointer(at, w.address(value, key, "optional")),
  read: (r, at) => r.u64(at),
};

export const string: Codec = {
  size: 8,
  write: (w, at, value, key) => w.pointer(at, w.string(value, key)),
  read: (r, at) => r.string(r.u64(at)),
};

/** A handle that commands are dispatched on, which is known to be alive or not. */
export function dispatchable(type: string, optional?: "optional"): Codec {
  return {
    size: 8,
    write: (w, at, value, key) => w.pointer(at, w.dispatchable(value, key, type, optional)),
    read: (r, at) => r.dispatchable(at, type),
  };
}

/** An element that points to one value, or to as many as the caller gives. Only the first can be read back. */
export function pointerTo(element: Codec, optional?: "optional"): Codec {
  return {
    size: 8,
    write: (w, at, value, key) =>
      w.pointer(at, isList(value) ? w.all(value, key, element) : w.one(value, key, element, optional)),
    read: (r, at) => r.one(r.u64(at), element),
  };
}

/** A row of an array of arrays. */
export function row(element: Codec, capacity: number): Codec {
  return {
    size: element.size * capacity,
    write: (w, at, value, key) => w.fixed(at, value, key, element, capacity),
    read: (r, at) => r.fixed(at, element, capacity),
  };
}

/** `char[capacity]` */
export function chars(capacity: number): Codec {
  return {
    size: capacity,
    write: (w, at, value, key) => w.chars(at, value, key, capacity),
    read: (r, at) => r.chars(at, capacity),
  };
}
