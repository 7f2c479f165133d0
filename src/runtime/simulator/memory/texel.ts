/** The bytes of one texel. The name of an uncompressed format says where each of its components is. */
import { fail } from "../error.js";
import { decodeComponent, encodeComponent, encodeSharedExponent } from "./numeric.js";

/** R, G, B and A; or for a depth or stencil aspect, its one value. */
export type Texel = readonly (number | bigint)[];

export interface TexelCodec {
  readonly size: number;
  /** Which member of `VkClearColorValue` it takes. */
  readonly numberType: "float32" | "int32" | "uint32";
  /** Whether its components have 64 bits. */
  readonly isWide: boolean;
  encode(texel: Texel): Uint8Array;
  decode(bytes: Uint8Array): number[];
}

interface Channel {
  readonly name: string;
  readonly bits: number;
  readonly numeric: string;
  /** From the lowest bit of the texel, read as one little-endian number. */
  readonly shift: number;
}

/** `R8G8B8A8_UNORM`, `R5G6B5_UNORM_PACK16`, `R10X6G10X6_UINT_2PACK16_ARM`: components, type, packing, author. */
const COLOR_NAME = /^VK_FORMAT_((?:[RGBAEX]\d+)+)_([A-Z]+\d?)(?:_\d?PACK(\d+))?(?:_[A-Z]+)?$/;
const INDEX: Readonly<Record<string, number>> = { R: 0, G: 1, B: 2, A: 3, D: 0, S: 0 };

export function colorCodec(format: string): TexelCodec {
  const [, components, numeric, packed] = COLOR_NAME.exec(format) ?? [];
  const fields = [...(components ?? "").matchAll(/([A-Z])(\d+)/g)];
  if (!numeric || fields.length === 0) fail("unanswerable", `the simulator cannot encode the texels of ${format}.`);
  let position = 0;
  const channels = fields.map(([, name = "", digits]) => {
    const [bits, word] = [Number(digits), Number(packed ?? digits)];
    const start = packed ? position - (position % word) : position;
    // Within a packed word, the first component of the name has the highest bits.
    const shift = start + word - (position - start) - bits;
    position += bits;
    return { name, bits, shift, numeric: numeric === "SRGB" && name === "A" ? "UNORM" : numeric };
  });
  return codecOf(channels, position / 8);
}

/** One aspect of a depth/stencil format, as a copy to a buffer lays it out. */
export function aspectCodec(name: string, bits: number, numeric: string): TexelCodec {
  return codecOf([{ name, bits, numeric, shift: 0 }], bits === 24 ? 4 : bits / 8);
}

function codecOf(all: readonly Channel[], size: number): TexelCodec {
  const channels = all.filter(({ name }) => name in INDEX);
  const shared = all.find(({ name }) => name === "E");
  const numeric = channels[0]?.numeric;
  const indexOf = ({ name }: Channel) => INDEX[name] ?? 0;
  return {
    size,
    numberType: numeric === "SINT" ? "int32" : numeric === "UINT" || numeric === "BOOL" ? "uint32" : "float32",
    isWide: channels[0]?.bits === 64,
    encode(texel) {
      const split = shared && encodeSharedExponent([0, 1, 2].map((index) => Number(texel[index] ?? 0)));
      let word = shared && split ? BigInt(split.exponent) << BigInt(shared.shift) : 0n;
      for (const channel of channels) {
        const index = indexOf(channel);
        const raw = split ? BigInt(split.mantissas[index] ?? 0) : encodeChannel(channel, texel[index] ?? 0);
        word |= raw << BigInt(channel.shift);
      }
      return Uint8Array.from({ length: size }, (_, index) => Number((word >> BigInt(8 * index)) & 0xffn));
    },
    decode(bytes) {
      const word = bytes.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
      const rawOf = ({ bits, shift }: Channel) => BigInt.asUintN(bits, word >> BigInt(shift));
      const texel = channels.some(({ name }) => name === "D" || name === "S") ? [0] : [0, 0, 0, 1];
      for (const channel of channels) {
        const raw = rawOf(channel);
        texel[indexOf(channel)] = shared
          ? Number(raw) * 2 ** (Number(rawOf(shared)) - 24)
          : decodeChannel(channel, raw);
      }
      return texel;
    },
  };
}

function encodeChannel({ bits, numeric }: Channel, value: number | bigint): bigint {
  if (bits < 64) return BigInt(encodeComponent(numeric, bits, Number(value)));
  if (numeric === "SFLOAT") return new BigUint64Array(Float64Array.of(Number(value)).buffer)[0] ?? 0n;
  return BigInt.asUintN(64, BigInt(value));
}

function decodeChannel({ bits, numeric }: Channel, raw: bigint): number {
  if (bits < 64) return decodeComponent(numeric, bits, Number(raw));
  if (numeric === "SFLOAT") return new Float64Array(BigUint64Array.of(raw).buffer)[0] ?? 0;
  return Number(numeric === "SINT" ? BigInt.asIntN(64, raw) : raw);
}

/** The texel that the 16 bytes of a `VkClearColorValue` stand for. As in C, the format picks the union's member. */
export function clearColorTexel(codec: TexelCodec, union: ArrayBuffer): Uint8Array {
  const views = codec.isWide
    ? { float32: Float64Array, int32: BigInt64Array, uint32: BigUint64Array }
    : { float32: Float32Array, int32: Int32Array, uint32: Uint32Array };
  return codec.encode([...new views[codec.numberType](union)]);
}
