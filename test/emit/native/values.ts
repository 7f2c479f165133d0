/** Seeded values for any struct of an IR, in the form in which they are read back. */
import { enumeratorIndex, extendersIndex } from "../../../src/ir/lookup.js";
import { arraySize, resolveType } from "../../../src/ir/resolve.js";

export function seeded(seed: number) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) ^ (seed >>> 15);
}

/** The member of a union that a value was made from. */
export const CHOSEN = Symbol("chosen");

export class Values {
  /** `dispatchable` gives a live handle of a type. */
  constructor(
    private readonly ir,
    private readonly isKnown: (name: string) => boolean,
    private readonly next: () => number,
    private readonly dispatchable: (type: string) => bigint,
  ) {}

  private u32() {
    return this.next() >>> 0;
  }

  private pick(items) {
    return items[this.u32() % items.length];
  }

  private u64() {
    return (BigInt(this.u32()) << 32n) | BigInt(this.u32()) | 1n;
  }

  private enumerator(name) {
    return Number(enumeratorIndex(this.ir).get(name)!.value);
  }

  struct(struct, depth = 0, chosen = undefined) {
    if (struct.kind === "union") {
      const member = chosen ?? this.pick(struct.members);
      return { [CHOSEN]: member, [member.name]: this.value(member.type, {}, depth + 1) };
    }
    const fixed = this.constraints(struct);
    const value = {};
    for (const member of struct.members) {
      const { name, type, selectedBy } = member;
      if (name === "sType" && struct.sType) value[name] = this.enumerator(struct.sType);
      else if (name === "pNext") value[name] = depth === 0 ? this.chain(struct) : [];
      else if (fixed.numbers.has(name)) value[name] = this.like(type, fixed.numbers.get(name));
      else if (member.bits) value[name] = this.u32() % 2 ** member.bits;
      else if (type.kind === "pointer" && selectedBy && !this.selects(selectedBy, fixed.numbers)) value[name] = null;
      else value[name] = this.value(type, fixed, depth + 1, name);
    }
    return value;
  }

  private selects({ member, values }, numbers) {
    return !numbers.has(member) || values.some((name) => this.enumerator(name) === numbers.get(member));
  }

  /** The counts and selectors that the other members have to agree with. */
  private constraints({ members }) {
    const numbers = new Map();
    const unions = new Map();
    const select = ({ member, values }) =>
      members.some(({ name }) => name === member) && numbers.set(member, this.enumerator(this.pick(values)));
    for (const { name, type, selectedBy } of members) {
      if (type.extent?.kind === "counted" && !numbers.has(type.extent.by))
        numbers.set(type.extent.by, this.pick([1, 2]));
      if (type.extent?.kind === "divided") numbers.set(type.extent.by, type.extent.divisor * 2);
      if (selectedBy && type.kind === "pointer" && (!numbers.has(selectedBy.member) || this.u32() % 2))
        select(selectedBy);
      const resolved = type.kind === "named" ? resolveType(this.ir, type.name) : undefined;
      if (resolved?.kind !== "struct" || resolved.struct.kind !== "union") continue;
      const selectable = resolved.struct.members.filter((each) => each.selectedBy);
      const chosen = this.pick(selectable.length > 0 ? selectable : resolved.struct.members);
      unions.set(name, chosen);
      if (chosen.selectedBy) select(chosen.selectedBy);
    }
    return { numbers, unions };
  }

  private chain(struct) {
    const extenders = (extendersIndex(this.ir).get(struct.name) ?? []).filter(({ name }) => this.isKnown(name));
    return (extenders.length === 0 ? [] : [this.pick(extenders), this.pick(extenders)]).map((extender) => {
      const link = this.struct(extender, 1);
      delete link.pNext;
      return link;
    });
  }

  private like(type, number) {
    return typeof this.value(type, {}, 0) === "bigint" ? BigInt(number) : number;
  }

  private value(type, fixed, depth, name = undefined) {
    if (type.kind === "named") return this.named(type.name, depth, fixed.unions?.get(name));
    const element = type.to ?? type.of;
    const { extent } = type;
    const by = fixed.numbers?.get(extent?.by);
    const stated = { counted: by, divided: by / extent?.divisor, fixed: extent?.count }[extent?.kind];
    const count = stated ?? (type.kind === "array" ? arraySize(this.ir, type.size) : undefined);
    if (element.name === "char") return `é${this.u32()}`;
    if (element.name === "void") return count ? Uint8Array.from({ length: count }, () => this.u32()) : this.u64();
    if (element.kind === "named" && !this.hasValues(element.name)) return this.u64();
    const one = () => this.value(element, {}, depth);
    return count === undefined ? one() : Array.from({ length: count }, one);
  }

  private hasValues(name) {
    const resolved = resolveType(this.ir, name);
    return resolved.kind === "struct" ? this.isKnown(resolved.struct.name) : resolved.kind !== "opaque";
  }

  private named(name, depth, chosen) {
    const resolved = resolveType(this.ir, name);
    switch (resolved.kind) {
      case "struct":
        return this.struct(resolved.struct, depth, chosen);
      case "scalar": {
        const { kind, size } = resolved.scalar;
        if (kind === "float") return Math.fround(this.next() / 1000);
        const bits = BigInt[kind === "signed" ? "asIntN" : "asUintN"](size * 8, this.u64());
        return size === 8 ? bits : Number(bits);
      }
      case "bool":
        return 1;
      case "enum":
        return resolved.enum.width === 64 ? this.u64() : resolved.enum.kind === "bits" ? this.u32() : this.next();
      case "flags":
        return resolved.flags.width === 64 ? this.u64() : this.u32();
      case "handle":
        return resolved.handle.dispatchable ? this.dispatchable(resolved.handle.name) : this.u64();
      default:
        return this.u64();
    }
  }
}
