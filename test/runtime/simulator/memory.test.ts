import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { DeviceMemory } from "../../../src/runtime/simulator/memory/device-memory.js";
import { colorCodec } from "../../../src/runtime/simulator/memory/texel.js";

const hex = (format: string, texel: (number | bigint)[]) =>
  Buffer.from(colorCodec(`VK_FORMAT_${format}`).encode(texel)).toString("hex");

test("memory behaves as one array, whatever range is mapped", () => {
  const SIZE = 200_000;
  const range = fc
    .tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1))
    .map(([a, b]) => [Math.min(a, b), Math.abs(a - b) + 1] as const);
  const steps = fc.array(fc.tuple(fc.constantFrom("device", "host", "remap"), range, fc.integer({ min: 1, max: 255 })));
  const property = fc.property(steps, (list) => {
    const [memory, expected] = [new DeviceMemory(SIZE), new Uint8Array(SIZE)];
    let [start, mapping] = [7, new Uint8Array(memory.map(7, 9))];
    for (const [kind, [offset, length], byte] of list) {
      if (kind === "device") {
        memory.write(offset, new Uint8Array(length).fill(byte));
        expected.fill(byte, offset, offset + length);
      } else if (kind === "host") {
        mapping[offset % mapping.length] = expected[start + (offset % mapping.length)] = byte;
      } else {
        memory.unmap();
        [start, mapping] = [offset, new Uint8Array(memory.map(offset, length))];
      }
      assert.equal(Buffer.compare(mapping, expected.subarray(start, start + mapping.length)), 0);
      assert.equal(Buffer.compare(memory.read(offset, length), expected.subarray(offset, offset + length)), 0);
    }
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test("a mapping is unusable once it is unmapped", () => {
  const memory = new DeviceMemory(16);
  const mapping = memory.map(0, 16);
  memory.unmap();
  assert.equal(mapping.byteLength, 0);
});

test("the formats that lavapipe lacks are laid out as their names say", () => {
  assert.equal(hex("R4G4_UNORM_PACK8", [1, 0]), "f0");
  assert.equal(hex("R10X6G10X6_UNORM_2PACK16", [1, 1 / 1023]), "c0ff4000");
  assert.equal(hex("A8_UNORM", [0, 0, 0, 1]), "ff");
  assert.equal(hex("R8G8_SSCALED", [-2, 300]), "fe7f");
  assert.equal(hex("R64G64_SINT", [-2n, 2n ** 62n]), "feffffffffffffff0000000000000040");
  assert.equal(hex("R64_SFLOAT", [1]), "000000000000f03f");
  // 1, 0.5 and 0.25 are 256, 128 and 64 at the exponent 16.
  assert.equal(hex("E5B9G9R9_UFLOAT_PACK32", [1, 0.5, 0.25]), "00010181");
  assert.throws(() => colorCodec("VK_FORMAT_BC1_RGB_UNORM_BLOCK"), /cannot encode/);
});

test("an unsigned clear value that is too large loses its high bits", () => {
  assert.equal(hex("R8_UINT", [0x1234]), "34");
});

test("decoding a 16-bit texel and encoding it again changes nothing", () => {
  for (const format of ["R16_SFLOAT", "R16_UNORM", "R16_SINT", "R5G6B5_UNORM_PACK16", "R8G8_SRGB"]) {
    const codec = colorCodec(`VK_FORMAT_${format}`);
    for (let word = 0; word < 0x10000; word += 37) {
      const bytes = new Uint8Array(Uint16Array.of(word).buffer);
      if (!Number.isNaN(codec.decode(bytes)[0])) assert.deepEqual(codec.encode(codec.decode(bytes)), bytes, format);
    }
  }
});
