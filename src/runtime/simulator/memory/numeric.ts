/**
 * Conversions between numbers and the bits of one component of a texel. Vulkan allows either neighbour of a value that
 * a format cannot hold. We take the one that lavapipe takes, so that one test can expect the same bytes from both.
 */
import { roundHalfEven } from "../../multisample/locations.js";

/** The bits of a value in a numeric format such as `UNORM`, as an unsigned number of at most 32 bits. */
export function encodeComponent(numeric: string, bits: number, value: number): number {
  const [unsignedMax, signedMax] = [2 ** bits - 1, 2 ** (bits - 1) - 1];
  const wrap = (integer: number) => Number(BigInt.asUintN(bits, BigInt(integer)));
  switch (numeric) {
    case "SRGB":
      return roundHalfEven(toSrgb(clamp(value, 0, 1)) * unsignedMax);
    case "UNORM":
      return normalize(clamp(value, 0, 1), unsignedMax);
    case "SNORM":
      return wrap(normalize(clamp(value, -1, 1), signedMax));
    case "USCALED":
      return Math.trunc(clamp(value, 0, unsignedMax));
    case "SSCALED":
      return wrap(Math.trunc(clamp(value, -signedMax - 1, signedMax)));
    case "SFIXED5":
      return wrap(roundHalfEven(clamp(value * 32, -signedMax - 1, signedMax)));
    case "SFLOAT":
      if (bits === 32) return new Uint32Array(Float32Array.of(value).buffer)[0] ?? 0;
      return (value < 0 || Object.is(value, -0) ? 0x8000 : 0) | encodeSmallFloat(Math.abs(value), 10);
    case "UFLOAT":
      return encodeSmallFloat(Math.max(value, 0), bits - 5);
    default:
      return wrap(Math.trunc(value));
  }
}

export function decodeComponent(numeric: string, bits: number, raw: number): number {
  const signed = raw >= 2 ** (bits - 1) ? raw - 2 ** bits : raw;
  switch (numeric) {
    case "SRGB":
      return fromSrgb(raw / (2 ** bits - 1));
    case "UNORM":
      return raw / (2 ** bits - 1);
    case "SNORM":
      return Math.max(signed / (2 ** (bits - 1) - 1), -1);
    case "SINT":
    case "SSCALED":
      return signed;
    case "SFIXED5":
      return signed / 32;
    case "SFLOAT":
      if (bits === 32) return new Float32Array(Uint32Array.of(raw).buffer)[0] ?? 0;
      return (raw & 0x8000 ? -1 : 1) * decodeSmallFloat(raw & 0x7fff, 10);
    case "UFLOAT":
      return decodeSmallFloat(raw, bits - 5);
    default:
      return raw;
  }
}

/** Three 9-bit mantissas and their one exponent, by the specification's shared exponent conversion. */
export function encodeSharedExponent(color: readonly number[]): { mantissas: number[]; exponent: number } {
  const clamped = color.map((value) => clamp(value, 0, (511 / 512) * 2 ** 16));
  const largest = Math.max(...clamped);
  const scale = (value: number, exponent: number) => Math.floor(value / 2 ** (exponent - 24) + 0.5);
  const guess = Math.max(-16, Math.floor(Math.log2(largest))) + 16;
  const exponent = scale(largest, guess) === 512 ? guess + 1 : guess;
  return { mantissas: clamped.map((value) => scale(value, exponent)), exponent };
}

function normalize(value: number, largest: number): number {
  // Single precision cannot scale to 24 bits.
  const scaled = largest > 0xffff ? value * largest : Math.fround(value * largest);
  return largest === 0xff ? roundHalfEven(scaled) : Math.sign(scaled) * Math.round(Math.abs(scaled));
}

/** A non-negative number with a 5-bit exponent, rounded towards zero. */
function encodeSmallFloat(value: number, mantissaBits: number): number {
  const infinity = 31 << mantissaBits;
  if (Number.isNaN(value)) return infinity | (1 << (mantissaBits - 1));
  if (value >= 2 ** 16) return value === Infinity ? infinity : infinity - 1;
  const exponent = Math.max(Math.floor(Math.log2(value)), -14);
  // The leading 1 of a normal number adds to the exponent.
  return ((exponent + 14) << mantissaBits) + Math.floor(value * 2 ** (mantissaBits - exponent));
}

function decodeSmallFloat(raw: number, mantissaBits: number): number {
  const [exponent, fraction] = [raw >> mantissaBits, (raw % 2 ** mantissaBits) / 2 ** mantissaBits];
  if (exponent === 31) return fraction ? NaN : Infinity;
  return exponent ? (1 + fraction) * 2 ** (exponent - 15) : fraction * 2 ** -14;
}

function clamp(value: number, low: number, high: number): number {
  return Number.isNaN(value) ? 0 : Math.min(Math.max(value, low), high) + 0;
}

function toSrgb(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
}

function fromSrgb(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
}
