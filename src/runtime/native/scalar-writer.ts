import { Arena } from "./arena.js";
import * as check from "./check.js";
import type { NativeValue } from "./ffi.js";
import type { Key } from "./mistake.js";

/**
 * Checks numbers and stores them at offsets of an arena, which starts as zero. The commonest types settle their usual
 * cases without a call, which leaves them small enough for the JIT to inline a whole struct's worth.
 */
export class ScalarWriter {
  arena = new Arena();

  u8(at: number, value: unknown, key: Key): void {
    this.arena.view.setUint8(at, check.u8(value, key));
  }

  i8(at: number, value: unknown, key: Key): void {
    this.arena.view.setInt8(at, check.i8(value, key));
  }

  u16(at: number, value: unknown, key: Key): void {
    this.arena.view.setUint16(at, check.u16(value, key), true);
  }

  i16(at: number, value: unknown, key: Key): void {
    this.arena.view.setInt16(at, check.i16(value, key), true);
  }

  u32(at: number, value: unknown, key: Key): void {
    if (typeof value === "number" && value >>> 0 === value) this.arena.view.setUint32(at, value, true);
    else if (value !== undefined) this.arena.view.setUint32(at, check.u32(value, key), true);
  }

  i32(at: number, value: unknown, key: Key): void {
    if (typeof value === "number" && (value | 0) === value) this.arena.view.setInt32(at, value, true);
    else if (value !== undefined) this.arena.view.setInt32(at, check.i32(value, key), true);
  }

  u64(at: number, value: unknown, key: Key): void {
    if (value !== undefined) this.pointer(at, check.u64(value, key));
  }

  i64(at: number, value: unknown, key: Key): void {
    this.arena.view.setBigInt64(at, BigInt(check.i64(value, key)), true);
  }

  f32(at: number, value: unknown, key: Key): void {
    if (typeof value === "number" && value < 1e38 && value > -1e38) this.arena.view.setFloat32(at, value, true);
    else if (value !== undefined) this.arena.view.setFloat32(at, check.f32(value, key), true);
  }

  f64(at: number, value: unknown, key: Key): void {
    this.arena.view.setFloat64(at, check.f64(value, key), true);
  }

  flags(at: number, value: unknown, key: Key): void {
    if (value !== undefined) this.arena.view.setUint32(at, check.flags(value, key), true);
  }

  bool(at: number, value: unknown, key: Key): void {
    if (value !== undefined) this.arena.view.setUint32(at, check.bool(value, key), true);
  }

  optionalHandle(at: number, value: unknown, key: Key): void {
    this.pointer(at, check.optionalHandle(value, key));
  }

  /** A bit-field of the 32-bit word at `at`, which starts as zero. */
  bits(at: number, value: unknown, key: Key, shift: number, width: number): void {
    const { view } = this.arena;
    const bits = check.integer(typeof value === "boolean" ? Number(value) : value, key, 0, 2 ** width - 1);
    view.setUint32(at, view.getUint32(at, true) | (bits << shift), true);
  }

  /** Stores 64 bits that need no check. */
  pointer(at: number, address: NativeValue): void {
    const { view } = this.arena;
    if (typeof address === "bigint") return view.setBigUint64(at, address, true);
    view.setUint32(at, address >>> 0, true);
    view.setUint32(at + 4, Math.floor(address / 2 ** 32), true);
  }
}
