import { fail } from "../error.js";
import type { Vector } from "../input.js";
import { repeat, type Storage } from "./device-memory.js";

/** Rows and slices of equal elements in some storage, from a first element: a region of an image or of a buffer. */
export interface Grid {
  readonly storage: Storage;
  readonly offset: number;
  readonly elementSize: number;
  readonly rowPitch: number;
  readonly slicePitch: number;
}

/** Part of a storage, which refuses to reach past its own end. */
export function window(storage: Storage, start: number, size: number, name: string): Storage {
  const check = (offset: number, length: number) => {
    if (!(offset >= 0 && length >= 0 && offset + length <= size)) {
      fail("invalidUsage", `${length} bytes at offset ${offset} are outside ${name}, which has ${size}.`);
    }
    return start + offset;
  };
  return {
    size,
    read: (offset, length) => storage.read(check(offset, length), length),
    write: (offset, bytes) => storage.write(check(offset, bytes.length), bytes),
  };
}

/** A caller's own memory. */
export function hostStorage(memory: Uint8Array, name: string): Storage {
  const storage: Storage = {
    size: memory.length,
    read: (offset, length) => memory.slice(offset, offset + length),
    write: (offset, bytes) => memory.set(bytes, offset),
  };
  return window(storage, 0, memory.length, name);
}

export function offsetOf(grid: Grid, x: number, y: number, slice: number): number {
  return grid.offset + slice * grid.slicePitch + y * grid.rowPitch + x * grid.elementSize;
}

/** Replaces each row of a box of `target` with what `rowAt` gives. */
export function writeRows(target: Grid, [, rows, slices]: Vector, rowAt: (y: number, slice: number) => Uint8Array) {
  for (let slice = 0; slice < slices; slice++) {
    for (let y = 0; y < rows; y++) target.storage.write(offsetOf(target, 0, y, slice), rowAt(y, slice));
  }
}

export function readRow(source: Grid, width: number, y: number, slice: number): Uint8Array {
  return source.storage.read(offsetOf(source, 0, y, slice), width * source.elementSize);
}

export function copyGrid(source: Grid, target: Grid, box: Vector): void {
  if (source.elementSize !== target.elementSize) {
    fail("invalidUsage", `texels of ${source.elementSize} bytes cannot be copied to texels of ${target.elementSize}.`);
  }
  writeRows(target, box, (y, slice) => readRow(source, box[0], y, slice));
}

/** Sets every sample of every element. */
export function fillGrid(target: Grid, box: Vector, texel: Uint8Array): void {
  const row = repeat(texel, box[0] * target.elementSize);
  writeRows(target, box, () => row);
}

/** No shader runs, so the samples of a pixel are always equal, and every resolve mode gives the first of them. */
export function resolveGrid(source: Grid, target: Grid, box: Vector): void {
  const size = target.elementSize;
  writeRows(target, box, (y, slice) => {
    const samples = readRow(source, box[0], y, slice);
    const byteAt = (index: number) => samples[Math.floor(index / size) * source.elementSize + (index % size)] ?? 0;
    return Uint8Array.from({ length: box[0] * size }, (_, index) => byteAt(index));
  });
}
