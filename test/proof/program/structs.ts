/** Writes structs and arguments only as C could: values fit their types, counts agree with arrays, links extend heads. */
import { extendersIndex, fieldsOf, finalName, innerName, lookup } from "../../../src/ir/lookup.js";
import { arraySize, resolveType, type Resolved } from "../../../src/ir/resolve.js";
import type { CType, Enum, Field, Ir } from "../../../src/ir/types.js";
import { parsePath } from "../../../src/runtime/model/path.js";
import type { Amount, Value } from "../evaluate.js";
import { stuck, type Cell, type Draft } from "./cell.js";

/** No rule needs a longer array, though one may need a larger count. */
const MAX_LENGTH = 300;

const targetOf = (type: CType) => (type.kind === "named" ? type : type.kind === "array" ? type.of : type.to);
const extentOf = ({ type }: Field) => (type.kind === "named" ? undefined : type.extent);

export class Structs {
  private readonly owners = new WeakMap<object, string>();
  private readonly enumerators = new Map<Enum, bigint[]>();

  constructor(private readonly ir: Ir) {}

  /** The values of an enumeration, in order of declaration. */
  valuesOf(name: string): bigint[] {
    const enumeration = lookup(this.ir.enums, name);
    if (!enumeration) return [];
    if (!this.enumerators.has(enumeration)) {
      const values = enumeration.enumerators.map((enumerator) => BigInt(enumeration.values[enumerator.name]));
      this.enumerators.set(enumeration, [...new Set(values)]);
    }
    return this.enumerators.get(enumeration)!;
  }

  /** A struct, or a command's inputs, with every member written out as zero. A union has no member yet. */
  blank(owner: string): Draft {
    const struct = lookup(this.ir.structs, owner);
    const draft: Draft = {};
    this.owners.set(draft, owner);
    if (struct?.kind === "union") return draft;
    for (const field of fieldsOf(this.ir, owner) ?? stuck(`${owner} is not defined`)) {
      if (struct || field.direction === "in") draft[field.name] = this.zero(field.type);
    }
    if (struct?.sType) draft.sType = Number(this.ir.enums.VkStructureType?.values[struct.sType]);
    return draft;
  }

  private zero(type: CType): unknown {
    if (type.kind === "pointer") return null;
    if (type.kind === "array" && innerName(type) === "char") return "";
    if (type.kind === "array")
      return Array.from({ length: arraySize(this.ir, type.size) ?? 0 }, () => this.zero(type.of));
    const resolved = resolveType(this.ir, type.name);
    return resolved.kind === "struct" ? this.blank(resolved.struct.name) : isWide(resolved) ? 0n : 0;
  }

  ownerOf(draft: Draft): string {
    return this.owners.get(draft) ?? stuck("the program does not hold this struct");
  }

  fieldsIn(draft: Draft): readonly Field[] {
    return fieldsOf(this.ir, this.ownerOf(draft))!;
  }

  /** Writes plain members. */
  fill(draft: Draft, values: Record<string, Value>): Draft {
    for (const [name, value] of Object.entries(values)) this.member(draft, name).set(value);
    return draft;
  }

  member(holder: Draft, name: string): Cell {
    const owner = this.ownerOf(holder);
    const field = this.fieldsIn(holder).find((other) => other.name === name) ?? stuck(`${owner} has no ${name}`);
    const counted = this.fieldsIn(holder).filter((other) => this.countOf(holder, other) === name);
    const plain = this.slot(holder, name, field.type);
    const cell: Cell = {
      ...plain,
      admits: (value, valid) =>
        plain.admits!(value, valid) &&
        ((value as Amount) <= MAX_LENGTH || !counted.some((array) => holder[array.name])),
      set: (value) => {
        if (lookup(this.ir.structs, owner)?.kind === "union")
          for (const other in holder) Reflect.deleteProperty(holder, other);
        plain.set(value);
        // With a count of 0, a pointer that is not null still points to something.
        for (const array of counted) if (holder[array.name]) this.resize(holder, array, Number(value) || 1);
      },
    };
    if (!this.isArray(field)) return cell;
    const count = this.countOf(holder, field);
    const grow = (wanted: number, exactly = false) => {
      const extent = extentOf(field);
      const least = Number(count ? (holder[count] ?? 0) : ((holder[name] as unknown[])?.length ?? 0));
      const length =
        extent?.kind === "fixed" ? extent.count : exactly || least > MAX_LENGTH ? wanted : Math.max(wanted, least);
      if (!holder[name]) cell.set([]);
      if (extent?.kind === "counted") this.member(...this.along(holder, extent.by)).set(BigInt(length));
      this.resize(holder, field, length);
      if (length === 0 && field.type.kind === "pointer") cell.set(null);
    };
    return {
      ...cell,
      grow,
      element: (index) => this.elementOf(holder[name] as unknown[], index, targetOf(field.type)),
    };
  }

  private isArray(field: Field): boolean {
    const isText = targetOf(field.type).kind === "named" && innerName(field.type) === "char";
    return !isText && (field.type.kind === "array" || ["counted", "fixed"].includes(extentOf(field)?.kind ?? ""));
  }

  private countOf(holder: Draft, field: Field): string | undefined {
    const extent = extentOf(field);
    return extent?.kind === "counted" && this.fieldsIn(holder).some(({ name }) => name === extent.by)
      ? extent.by
      : undefined;
  }

  private resize(holder: Draft, { name, type }: Field, length: number): void {
    const array = holder[name];
    if (type.kind === "array" || !Array.isArray(array)) return;
    // A pointer to a struct is that struct.
    const element =
      targetOf(type).kind === "pointer" && innerName(type) !== "char" ? targetOf(targetOf(type)) : targetOf(type);
    while (array.length < length) array.push(this.zero(element));
    array.length = length;
  }

  private elementOf(array: unknown[], index: number, type: CType): Cell {
    if (!(index in array)) stuck("an array has no such element");
    const cell = this.slot(array, index, type);
    if (type.kind !== "array") return cell;
    return {
      ...cell,
      grow: () => undefined,
      element: (inner) => this.elementOf(array[index] as unknown[], inner, type.of),
    };
  }

  private slot(holder: object, key: string | number, type: CType): Cell {
    const resolved = resolveType(this.ir, innerName(type));
    return {
      get: () => holder[key],
      set: (value) => {
        // A pointer to one number is that number.
        const isValue = type.kind === "named" || (type.extent?.kind === "one" && resolved.kind === "scalar");
        holder[key] = typeof value === "bigint" && isValue && !isWide(resolved) ? Number(value) : value;
      },
      admits: (value, valid) =>
        type.kind === "named" ? this.fits(resolved, value, valid) : type.kind === "pointer" || value !== null,
    };
  }

  private fits(type: Resolved, value: Value, valid: boolean): boolean {
    const amount = value as bigint;
    switch (type.kind) {
      case "scalar": {
        const { kind, size } = type.scalar;
        return kind === "float" || amount === (kind === "signed" ? BigInt.asIntN : BigInt.asUintN)(size * 8, amount);
      }
      case "bool":
        return amount === 0n || amount === 1n;
      case "enum":
        if (!valid) return amount < 2n ** BigInt(type.enum.width - 1) && amount >= 0n;
        return this.valuesOf(type.enum.name).includes(amount) || (type.enum.kind === "bits" && amount === 0n);
      case "flags": {
        const defined = this.valuesOf(finalName(this.ir, type.flags.bits ?? "")).reduce((a, b) => a | b, 0n);
        return (amount & ~(valid ? defined : 2n ** BigInt(type.flags.width) - 1n)) === 0n;
      }
      default:
        return type.kind !== "struct" || value !== null;
    }
  }

  /** Flags that go in a chained struct of 64-bit flags when they need it, or when it is there already. */
  flags(holder: Draft, name: string, onlyValid = true): Cell {
    const narrow = this.member(holder, name);
    const wider = extendersIndex(this.ir)
      .get(this.ownerOf(holder))
      ?.find(
        ({ members }) =>
          members.length === 3 && members[2].name === name && isWide(resolveType(this.ir, innerName(members[2].type))),
      );
    if (!wider) return narrow;
    const link = this.link(holder, wider.name);
    return {
      admits: (value, valid) =>
        narrow.admits!(value, valid) || this.member(this.blank(wider.name), name).admits!(value, valid),
      set: (value) =>
        (link.get!() || !narrow.admits!(value, onlyValid)
          ? this.member(this.within(holder, wider.name), name)
          : narrow
        ).set(value),
    };
  }

  link(head: Draft, struct: string): Cell {
    const owner = this.ownerOf(head);
    const chain = () => (head.pNext ?? []) as Draft[];
    const isIt = (link: Draft) => this.ownerOf(link) === struct;
    return {
      get: () => chain().find(isIt),
      // A chain that the struct does not belong in is not valid, but a caller can make one.
      admits: (value, valid) => value === null || !valid || this.ir.structs[struct].extends.includes(owner),
      set: (value) => {
        if (!("pNext" in head)) stuck(`${owner} has no chain`);
        const links = [...chain().filter((link) => !isIt(link)), ...(value ? [value] : [])];
        head.pNext = links.length > 0 ? links : null;
      },
    };
  }

  /** The struct in a cell, which is put there if there is none. */
  open(cell: Cell, struct: string): Draft {
    if (!cell.get!()) cell.set(this.blank(struct));
    return cell.get!() as Draft;
  }

  /** The head of a chain, or the struct of this name in it. */
  within(head: Draft, struct: string): Draft {
    return this.ownerOf(head) === struct ? head : this.open(this.link(head, struct), struct);
  }

  /** The struct that a member is or points to, or the first of its array. */
  enter(holder: Draft, name: string): Draft {
    const field =
      this.fieldsIn(holder).find((other) => other.name === name) ?? stuck(`${this.ownerOf(holder)} has no ${name}`);
    return this.open(this.first(holder, name), finalName(this.ir, innerName(field.type)));
  }

  /** A member, or the first element of it. */
  first(holder: Draft, name: string): Cell {
    const cell = this.member(holder, name);
    cell.grow?.(1);
    return cell.element?.(0) ?? cell;
  }

  /** The end of a path of the model's, where a step that is a struct's name is in a chain. An array on the way is entered. */
  along(from: Draft, path: string): [holder: Draft, name: string] {
    const steps = parsePath(path).map(({ member }) => member);
    const holder = steps
      .slice(0, -1)
      .reduce((draft, step) => (step.startsWith("Vk") ? this.within(draft, step) : this.enter(draft, step)), from);
    return [holder, steps.at(-1)!];
  }
}

function isWide(type: Resolved): boolean {
  if (type.kind === "scalar") return type.scalar.size === 8 && type.scalar.kind !== "float";
  if (type.kind === "enum") return type.enum.width === 64;
  return type.kind === "flags" ? type.flags.width === 64 : ["handle", "address", "function"].includes(type.kind);
}
