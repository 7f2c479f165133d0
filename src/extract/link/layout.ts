import { mapTable } from "../../ir/build.js";
import { arraySize, resolveType } from "../../ir/resolve.js";
import type { CType, Ir, Member, Struct } from "../../ir/types.js";

interface Layout {
  readonly size: number;
  readonly align: number;
}

const word = (size: number): Layout => ({ size, align: size });
const roundUp = (value: number, multiple: number) => Math.ceil(value / multiple) * multiple;

/** Deeper nesting than this is a struct that holds itself. */
const DEEPEST = 64;

/** Gives every struct its size, alignment and offsets under the 64-bit System V rules, or null where one is unknown. */
export function withLayouts(ir: Ir): Ir {
  const done = new Map<Struct, Struct>();

  function layOut(struct: Struct, depth: number): Struct {
    let result = done.get(struct);
    if (result === undefined) {
      done.set(struct, unknownLayout(struct));
      const layouts = struct.members.map(({ type }) => (depth < DEEPEST ? layoutOf(type, depth + 1) : undefined));
      done.set(struct, (result = place(struct, layouts) ?? unknownLayout(struct)));
    }
    return result;
  }

  function layoutOf(type: CType, depth: number): Layout | undefined {
    if (type.kind === "pointer") return word(8);
    if (type.kind === "array") {
      const [element, count] = [layoutOf(type.of, depth), arraySize(ir, type.size)];
      const isCount = count !== undefined && Number.isInteger(count) && count > 0;
      return element && isCount ? { size: element.size * count, align: element.align } : undefined;
    }
    const resolved = resolveType(ir, type.name);
    switch (resolved.kind) {
      case "scalar":
        return word(resolved.scalar.size);
      case "bool":
        return word(4);
      case "enum":
        return word(resolved.enum.width / 8);
      case "flags":
        return word(resolved.flags.width / 8);
      case "address":
      case "handle":
      case "function":
        return word(8);
      case "struct": {
        const { size, align } = layOut(resolved.struct, depth);
        return size === null || align === null ? undefined : { size, align };
      }
      case "void":
      case "opaque":
        return undefined;
    }
  }

  return { ...ir, structs: mapTable(ir.structs, (struct) => layOut(struct, 0)) };
}

function place(struct: Struct, layouts: readonly (Layout | undefined)[]): Struct | undefined {
  const members: Member[] = [];
  let endBit = 0;
  let align = 1;
  for (const [index, member] of struct.members.entries()) {
    const layout = layouts[index];
    if (layout === undefined) return undefined;
    const unit = layout.size * 8;
    const width = member.bits ?? unit;
    const free = struct.kind === "union" ? 0 : endBit;
    // A bit-field follows on directly, unless it would straddle two units of its type.
    const fits = member.bits !== undefined && (free % unit) + width <= unit;
    const start = fits ? free : roundUp(free, layout.align * 8);
    if (width > unit || !Number.isSafeInteger(start + width)) return undefined;
    members.push(
      member.bits === undefined ? { ...member, offset: start / 8 } : { ...member, offset: null, bitOffset: start },
    );
    endBit = Math.max(endBit, start + width);
    align = Math.max(align, layout.align);
  }
  return { ...struct, members, size: roundUp(endBit, align * 8) / 8, align };
}

function unknownLayout(struct: Struct): Struct {
  const members = struct.members.map((member) => ({
    ...member,
    offset: null,
    ...(member.bits === undefined ? {} : { bitOffset: null }),
  }));
  return { ...struct, members, size: null, align: null };
}
