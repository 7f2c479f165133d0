/** The values to try in place of one that is valid. */
import { groupBy, rulesIndex } from "../../src/ir/lookup.js";
import { resolveType, type Scalar } from "../../src/ir/resolve.js";
import type { Enum, Ir, Provider } from "../../src/ir/types.js";
import { enumOf } from "./spell.js";

/** What the device has at a step. */
export interface World {
  readonly ir: Ir;
  /** Whether the device's version and enabled extensions provide something. */
  provides(providers: readonly Provider[]): boolean;
  readonly limits: ReadonlyMap<string, readonly number[]>;
  /** The names of the live handles of a type. */
  handles(type: string): readonly string[];
}

export type Choice = readonly [value: unknown, label: string];

const plain = (value: unknown): Choice => [value, String(value)];

/** The device's limits that the rules of these owners name in the same sentence as a member. */
export function limitsFor({ ir, limits }: World, owners: readonly string[], member: string): number[] {
  const sentences = owners.flatMap((owner) => rulesIndex(ir).get(owner) ?? []).map(([, { text }]) => text);
  const words = sentences.filter((text) => text.includes(member)).flatMap((text) => text.split(/\W+/));
  return [...new Set(words.flatMap((word) => limits.get(word) ?? []))];
}

export function otherValues(world: World, type: string, value, limits: () => readonly number[]): Choice[] {
  const resolved = resolveType(world.ir, type);
  const isNew = ([other]: Choice) => String(other) !== String(value ?? 0);
  switch (resolved.kind) {
    case "bool":
      return [plain(!value)];
    case "scalar":
      return [...new Set(numbers(resolved.scalar, value ?? 0, limits()))].map(plain).filter(isNew);
    case "handle":
      return [...world.handles(resolved.handle.name), 0n].map(plain).filter(isNew);
    case "enum":
      return enumerators(world, resolved.enum).filter(isNew);
    case "flags":
      return masks(world, enumOf(world.ir, type), BigInt(value ?? 0)).filter(isNew);
    default:
      return [];
  }
}

/** In ascending order, as those after one that ends the process are skipped. */
function numbers({ kind, size }: Scalar, value: number | bigint, limits: readonly number[]): (number | bigint)[] {
  const now = Number(value);
  const edges = limits.flatMap((limit) => [limit - 1, limit, limit + 1]);
  if (kind === "float") return [-1e6, -1, 0, 0.5, 1, 2, 1e6, ...edges];
  const greatest = 2n ** BigInt(size * 8 - (kind === "signed" ? 1 : 0)) - 1n;
  const near = [-1, 0, 1, 2, now - 1, now + 1, now + 4, now * 2, 64, 4096, 65540, ...edges]
    .filter((each) => Number.isSafeInteger(each) && each < greatest && (kind === "signed" || each >= 0))
    .sort((a, b) => a - b);
  return [...near, size === 8 ? greatest : Number(greatest)];
}

function enumerators({ ir, provides }: World, { enumerators, values, width }: Enum): Choice[] {
  const available = enumerators.filter(({ providedBy }) => provides(providedBy)).map(({ name }) => name);
  const firsts = [...groupBy(available, (name) => kindOfFormat(ir, name) ?? values[name]).values()];
  return firsts.map(([name]) => [width === 64 ? BigInt(values[name]) : Number(values[name]), name]);
}

/** There are hundreds of formats, so one stands for all that are alike. */
function kindOfFormat(ir: Ir, name: string): string | undefined {
  const format = ir.formats[name];
  if (!format) return undefined;
  const { compressed, chroma, planes, components } = format;
  if (compressed || chroma) return `${compressed} ${chroma} ${planes}`;
  if (components.some(({ name }) => "DS".includes(name))) return name;
  const isCommon = components.length === 4 && components.every(({ bits }) => bits === 8);
  return isCommon ? `${components[0].name} ${components[0].numeric.slice(1, 4)}` : `${components.length} components`;
}

/** No bit, and each bit turned over. */
function masks(world: World, bits: Enum | undefined, mask: bigint): Choice[] {
  if (!bits) return [plain(1)];
  const turned = enumerators(world, bits)
    .map(([bit, name]) => [BigInt(bit), name] as const)
    .filter(([bit]) => bit !== 0n && (bit & (bit - 1n)) === 0n)
    .flatMap(([bit, name]): Choice[] => [
      [mask ^ bit, `${mask & bit ? "-" : "+"}${name}`],
      ...(mask && mask !== bit && bits.enumerators.length < 16 ? [[bit, name] as const] : []),
    ]);
  return [plain(0n), ...turned].map(([value, label]) => [bits.width === 64 ? value : Number(value), label]);
}
