const PAGE = 64 * 1024;

/** Bytes that commands read and write. */
export interface Storage {
  readonly size: number;
  read(offset: number, length: number): Uint8Array;
  write(offset: number, bytes: Uint8Array): void;
}

/**
 * One allocation, zero at first. Pages exist once they are written, so a large heap costs nothing. An `ArrayBuffer`
 * cannot share part of another, so while a range is mapped the mapping is where those bytes live.
 */
export class DeviceMemory implements Storage {
  readonly #pages = new Map<number, Uint8Array>();
  #mapping: { readonly offset: number; readonly buffer: ArrayBuffer } | undefined;

  constructor(readonly size: number) {}

  get isMapped(): boolean {
    return this.#mapping !== undefined;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.#eachPiece(offset, length, false, (piece, at) => bytes.set(piece, at));
    return bytes;
  }

  write(offset: number, bytes: Uint8Array): void {
    this.#eachPiece(offset, bytes.length, true, (piece, at) => piece.set(bytes.subarray(at, at + piece.length)));
  }

  map(offset: number, length: number): ArrayBuffer {
    const buffer = new ArrayBuffer(length);
    this.#eachPiece(offset, length, false, (piece, at) => new Uint8Array(buffer).set(piece, at));
    this.#mapping = { offset, buffer };
    return buffer;
  }

  /** Detaches the mapping, so that a later use of it is seen instead of silently lost. */
  unmap(): void {
    if (!this.#mapping) return;
    const { offset, buffer } = this.#mapping;
    this.#mapping = undefined;
    this.write(offset, new Uint8Array(buffer));
    detach(buffer);
  }

  free(): void {
    if (this.#mapping) detach(this.#mapping.buffer);
    this.#mapping = undefined;
    this.#pages.clear();
  }

  #eachPiece(offset: number, length: number, create: boolean, visit: (piece: Uint8Array, at: number) => void): void {
    const end = offset + length;
    const mapping = this.#mapping;
    const [mapStart, mapEnd] = mapping ? [mapping.offset, mapping.offset + mapping.buffer.byteLength] : [end, end];
    for (let position = offset, stop; position < end; position = stop) {
      if (mapping && position >= mapStart && position < mapEnd) {
        stop = Math.min(end, mapEnd);
        visit(new Uint8Array(mapping.buffer, position - mapStart, stop - position), position - offset);
        continue;
      }
      const start = position - (position % PAGE);
      stop = Math.min(end, start + PAGE, position < mapStart ? mapStart : end);
      let page = this.#pages.get(start);
      if (!page && create) this.#pages.set(start, (page = new Uint8Array(Math.min(PAGE, this.size - start))));
      if (page) visit(page.subarray(position - start, stop - start), position - offset);
    }
  }
}

function detach(buffer: ArrayBuffer): void {
  // The language has no such function before ES2024, but Node and browsers have this one.
  const clone: unknown = Reflect.get(globalThis, "structuredClone");
  if (typeof clone === "function") clone(buffer, { transfer: [buffer] });
}

/** `pattern`, over and over, to `length` bytes. */
export function repeat(pattern: Uint8Array, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  bytes.set(pattern.subarray(0, length));
  for (let done = pattern.length; done > 0 && done < length; done *= 2) bytes.copyWithin(done, 0, done);
  return bytes;
}
