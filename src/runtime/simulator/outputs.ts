/** Gives an answer the shape that a driver's has: every member, in its one representation. */
import type { Model } from "../model/model.js";
import type { Fields } from "../model/types.js";
import { fail, SimulatorError } from "./error.js";
import { Input, toBigint } from "./input.js";

/** A struct that the simulator returns. */
export interface OutputStruct {
  /** The versions and extensions that provide it, under any of its names. */
  readonly from?: string;
  /** The enumerator, for a struct that heads a chain. */
  readonly sType?: string;
  /**
   * As in `int width; float range[2]; VkMemoryType memoryTypes[]`, without `sType` and `pNext`. A type is a struct,
   * `bool`, `int`, `int64`, `float`, `string`, `pointer` or `opaque`.
   * An array with no size has as many elements as are in use.
   */
  readonly members: string;
}

export interface Member {
  readonly name: string;
  readonly type: string;
  readonly size: number | "variable" | null;
}

/** The members of a chained struct. Null means that the device does not know it, and so leaves it zero. */
export type LinkSource = (struct: string) => Fields | null;

export class Outputs {
  readonly #structs: ReadonlyMap<string, OutputStruct>;

  constructor(
    private readonly model: Model,
    structs: Readonly<Record<string, OutputStruct>>,
  ) {
    this.#structs = new Map(Object.entries(structs));
  }

  get names(): string[] {
    return [...this.#structs.keys()];
  }

  providersOf(struct: string): string[] {
    return this.#structs.get(struct)?.from?.split(" ") ?? [];
  }

  /** Undefined if the input does not define the struct. */
  membersOf(struct: string): readonly Member[] | undefined {
    const declarations = this.#structs.get(struct)?.members.matchAll(/(\w+) (\w+)(?:\[(\d*)\])?/g);
    return (
      declarations && [...declarations].map(([, type = "", name = "", size]) => ({ type, name, size: sizeOf(size) }))
    );
  }

  /** A struct that has no chain. `values` may name enumerators, as a profile does; null makes it zero. */
  struct(struct: string, values: Fields | null): Fields {
    const members = this.membersOf(struct) ?? fail("unanswerable", `the input does not define ${struct}.`);
    return Object.fromEntries(
      members.map((member) => {
        const value = values === null ? null : values[member.name];
        if (value === undefined && member.type !== "bool") {
          const remedy = "Give it in the profile, or in the `properties` option.";
          fail("unanswerable", `the device's description lacks ${struct}.${member.name}. ${remedy}`);
        }
        return [member.name, this.#member(member, value)];
      }),
    );
  }

  /**
   * The members that have a value which the input lets us read. If it does not define the struct, `names` are its
   * members, and their values show their types.
   */
  whatIsKnown(struct: string, values: Fields, names: readonly string[]): Fields {
    const members = this.membersOf(struct) ?? names.map((name) => ({ name, type: "opaque", size: null }));
    const entries = members.flatMap((member) => {
      const value = values[member.name];
      try {
        if (value === undefined && member.type !== "bool") return [];
        return [[member.name, this.#member(member, value)]];
      } catch (error) {
        if (error instanceof SimulatorError) return [];
        throw error;
      }
    });
    return Object.fromEntries(entries);
  }

  /** A struct with its `sType`, and the chain that the request names. */
  chained(struct: string, values: Fields, request: Input, source: LinkSource): Fields {
    const linksOf = (head: Input): Fields[] =>
      head.structs("pNext").flatMap((link) => {
        const sType = link.number("sType");
        const name =
          this.model.linkName(sType) ?? fail("invalidUsage", `no struct that can be chained has sType ${sType}.`);
        return [{ sType, ...this.struct(name, source(name)) }, ...linksOf(link)];
      });
    const members = this.struct(struct, values);
    const sType = this.model.constant(this.#structs.get(struct)?.sType ?? "") ?? 0;
    return { sType, pNext: linksOf(request), ...members };
  }

  /** A number, an enumerator's name, or a list of bits. Undefined if the input defines none of the names. */
  integer(value: unknown): bigint | undefined {
    if (typeof value === "string") return /^\d+$/.test(value) ? BigInt(value) : this.model.bits(value);
    if (!Array.isArray(value))
      return typeof value === "number" && value < 0 ? BigInt(Math.trunc(value)) : toBigint(value);
    // A bit that is newer than the input cannot be asked for.
    const bits = value.flatMap((bit) => this.integer(bit) ?? []);
    return bits.length === 0 && value.length > 0 ? undefined : bits.reduce((mask, bit) => mask | bit, 0n);
  }

  #untyped(value: unknown): unknown {
    const isNamed = Array.isArray(value) ? value.every((item) => typeof item === "string") : /^VK_/.test(String(value));
    return isNamed ? this.#value("a property", "int", value) : typeof value === "boolean" ? Number(value) : value;
  }

  #member({ name, type, size }: Member, value: unknown): unknown {
    if (size === null) return this.#value(name, type, value);
    const given = new Input({ value }).values("value");
    const length = size === "variable" ? given.length : size;
    return Array.from({ length }, (_, index) => this.#value(name, type, given[index] ?? null));
  }

  #value(name: string, type: string, value: unknown): unknown {
    switch (type) {
      case "bool":
        return value ? 1 : 0;
      case "float":
        return Math.fround(Number(value));
      case "string":
        return String(value ?? "");
      case "pointer":
        return null;
      case "opaque":
        return this.#untyped(value ?? 0);
      case "int":
      case "int64": {
        const integer = this.integer(value) ?? fail("unanswerable", `the input does not define ${value}, for ${name}.`);
        return type === "int" ? Number(integer) : integer;
      }
      default:
        return this.struct(type, value === null ? null : new Input(value).fields);
    }
  }
}

function sizeOf(text: string | undefined): Member["size"] {
  return text === undefined ? null : text === "" ? "variable" : Number(text);
}
