import { fail } from "../error.js";
import type { Input } from "../input.js";
import { repeat, type Storage } from "../memory/device-memory.js";
import { through, type DeviceHandlers, type Execution } from "./execution.js";

/** Large transfers go in pieces, so that they need no copy as large as themselves. */
const PIECE = 1 << 20;

function fill(target: Storage, offset: number, size: number, word: number): void {
  checkRange(target, offset, size);
  const piece = repeat(new Uint8Array(Uint32Array.of(word).buffer), Math.min(size, PIECE));
  for (let done = 0; done < size; done += PIECE) target.write(offset + done, piece.subarray(0, size - done));
}

function copy(source: Storage, from: number, target: Storage, to: number, size: number): void {
  checkRange(source, from, size);
  checkRange(target, to, size);
  for (let done = 0; done < size; done += PIECE) {
    target.write(to + done, source.read(from + done, Math.min(PIECE, size - done)));
  }
}

/** Fails before anything is written, and with the whole range in the message. */
function checkRange(storage: Storage, offset: number, size: number): void {
  if (size < 0 || offset + size > storage.size) storage.read(offset, size);
}

function dataOf(args: Input): Uint8Array {
  return args.bytes("pData")?.subarray(0, args.number("dataSize")) ?? fail("invalidUsage", "pData is not bytes.");
}

function copyBuffer({ machine: { resources } }: Execution, args: Input): void {
  const [source, target] = [resources.buffer(args.bigint("srcBuffer")), resources.buffer(args.bigint("dstBuffer"))];
  for (const region of args.structs("pRegions", "regionCount")) {
    copy(source, region.number("srcOffset"), target, region.number("dstOffset"), region.number("size"));
  }
}

function writeMarker({ machine }: Execution, args: Input): void {
  fill(machine.resources.buffer(args.bigint("dstBuffer")), args.number("dstOffset"), 4, args.number("marker"));
}

export const bufferCommands: DeviceHandlers = {
  vkCmdFillBuffer({ machine }, args) {
    const target = machine.resources.buffer(args.bigint("dstBuffer"));
    const offset = args.number("dstOffset");
    fill(target, offset, args.size("size", Math.floor((target.size - offset) / 4) * 4), args.number("data"));
  },
  vkCmdUpdateBuffer({ machine }, args) {
    machine.resources.buffer(args.bigint("dstBuffer")).write(args.number("dstOffset"), dataOf(args));
  },
  vkCmdCopyBuffer: copyBuffer,
  vkCmdCopyBuffer2: through("pCopyBufferInfo", copyBuffer),
  vkCmdWriteBufferMarkerAMD: writeMarker,
  vkCmdWriteBufferMarker2AMD: writeMarker,
  vkCmdFillMemory({ machine }, args) {
    const target = machine.resources.range(args.at("pDstRange"));
    fill(target, 0, target.size, args.number("data"));
  },
  vkCmdUpdateMemory({ machine }, args) {
    machine.resources.range(args.at("pDstRange")).write(0, dataOf(args));
  },
  vkCmdCopyMemory({ machine: { resources } }, args) {
    for (const region of args.at("pCopyMemoryInfo").structs("pRegions", "regionCount")) {
      const source = resources.range(region.at("srcRange"));
      copy(source, 0, resources.range(region.at("dstRange")), 0, source.size);
    }
  },
};
