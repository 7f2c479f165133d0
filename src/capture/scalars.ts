/** Numbers, enumerants and flags as a capture writes them. Each gives undefined for what it cannot read. */
import { enumeratorIndex, finalName, lookup } from "../ir/lookup.js";
import type { Scalar } from "../ir/resolve.js";
import type { Enum, Ir } from "../ir/types.js";

export type ReadScalar = (json: unknown) => number | bigint | undefined;

/** An integer: a number, digits in a string, a constant's name, or names of bits with `|` between them. */
export function readInteger(ir: Ir, json: unknown): bigint | undefined {
  if (typeof json === "number") return Number.isSafeInteger(json) ? BigInt(json) : undefined;
  if (typeof json === "boolean") return BigInt(json);
  if (typeof json !== "string") return undefined;
  if (/^(-?\d{1,20}|0x[\da-f]{1,16})$/i.test(json)) return BigInt(json);
  if (json.includes("|")) {
    const bits = json.split("|").map((name) => readInteger(ir, name.trim()));
    return bits.every((bit) => bit !== undefined) ? bits.reduce((all, bit) => all | bit) : undefined;
  }
  if (json === "VK_NULL_HANDLE") return 0n;
  const constant = lookup(ir.constants, finalName(ir, json));
  return constant?.type.includes("int") ? BigInt(constant.value) : enumeratorIndex(ir).get(json)?.value;
}

export function integerReader(ir: Ir, { size, kind }: Scalar): ReadScalar {
  const bits = size * 8;
  const [min, max] = kind === "signed" ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
  return (json) => {
    if (size < 8 && typeof json === "number")
      return Number.isInteger(json) && json >= min && json < max ? json : undefined;
    const value = readInteger(ir, json);
    if (value === undefined || value < min || value >= max) return undefined;
    return size < 8 ? Number(value) : value;
  };
}

export function floatReader(ir: Ir, { size }: Scalar): ReadScalar {
  const round = size === 4 ? Math.fround : Number;
  return (json) => {
    if (typeof json === "number") return round(json);
    if (typeof json !== "string") return undefined;
    if (/^-?nan/i.test(json)) return NaN;
    if (/^-?inf/i.test(json)) return json.startsWith("-") ? -Infinity : Infinity;
    const value = Number.parseFloat(lookup(ir.constants, json)?.value ?? json);
    return Number.isNaN(value) ? undefined : round(value);
  };
}

/** No enumeration has this value: it is the one that C's headers add to make each 32 bits wide. */
const NO_ENUMERANT = 0x7fffffff;

export function enumReader(ir: Ir, { kind, width, enumerators }: Enum): ReadScalar {
  const read = integerReader(ir, { size: width === 64 ? 8 : 4, kind: kind === "bits" ? "unsigned" : "signed" });
  // The tool writes `Unhandled VkFoo` for a value that it has no name for. That may be a valid one that is newer than
  // the tool, unless nothing was ever added to the enumeration.
  const isClosed = kind === "enum" && enumerators.every(({ providedBy }) => providedBy.length === 0);
  return (json) =>
    read(json) ?? (isClosed && typeof json === "string" && json.startsWith("Unhandled ") ? NO_ENUMERANT : undefined);
}
