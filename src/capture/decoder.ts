/** Turns the JSON of a recorded call into the arguments that the validators and the state model read. */
import { enumeratorIndex, finalName, lookup } from "../ir/lookup.js";
import { isNamed, resolveType } from "../ir/resolve.js";
import type { Command, CType, Field, Ir, Struct } from "../ir/types.js";
import type { CallArgs, Fields } from "../runtime/model/types.js";
import { fields } from "../runtime/model/values.js";
import { enumReader, floatReader, integerReader, readInteger } from "./scalars.js";

export interface DecodedCall {
  readonly args: CallArgs;
  readonly result: number;
  /** The first input that could not be read. The call can then not be checked. */
  readonly problem: string | undefined;
}

/** Gives undefined for what it cannot read. */
type Read = (json: unknown) => unknown;

/** Stands for a pointer that is not null, but whose address the capture does not give. */
const SOME_ADDRESS = 1n;
const UNKNOWN_ERROR = -13;
/** Far deeper than structs nest, chains aside. */
const MAX_DEPTH = 32;

export class Decoder {
  readonly #ir: Ir;
  readonly #named = new Map<string, Read>();
  readonly #commands = new Map<Command, (json: Fields) => CallArgs>();
  readonly #bySType = new Map<bigint | undefined, Struct>();
  #problem: string | undefined;
  #depth = 0;

  constructor(ir: Ir) {
    this.#ir = ir;
    for (const struct of Object.values(ir.structs)) {
      const value = enumeratorIndex(ir).get(struct.sType ?? "")?.value;
      if (value !== undefined) this.#bySType.set(value, struct);
    }
  }

  /** Undefined for a command that the spec does not have. */
  decode(name: string, json: Fields, returned: unknown): DecodedCall | undefined {
    const command = lookup(this.#ir.commands, finalName(this.#ir, name));
    if (!command) return undefined;
    let read = this.#commands.get(command);
    if (!read) this.#commands.set(command, (read = this.#record(command.name, command.params)));
    this.#problem = undefined;
    const args = read(json);
    const throws = isNamed(command.returns, "VkResult");
    if (!throws && returned !== undefined) args.returned = readInteger(this.#ir, returned);
    const result = throws ? this.#result(returned) : 0;
    return { args, result, problem: this.#problem };
  }

  #result(json: unknown = "VK_SUCCESS"): number {
    const value = json === "VK_SUCCESS" ? 0 : readInteger(this.#ir, json);
    if (value !== undefined) return Number(value);
    if (typeof json === "string" && json.startsWith("VK_ERROR_")) return UNKNOWN_ERROR;
    this.#problem ??= `its result is ${shown(json)}`;
    return 0;
  }

  /** An output that cannot be read is merely unknown. So is a view of a union, since a capture writes them all. */
  #record(owner: string, members: readonly Field[], struct?: Struct): (json: Fields) => CallArgs {
    const readers = members.map((field) => ({
      field,
      read: field.name === "pNext" ? (json: unknown) => this.#chain(json) : this.#reader(field.type),
      isNeeded: (struct !== undefined || field.direction === "in") && struct?.kind !== "union",
    }));
    const names = new Set(members.map(({ name }) => name));
    // A member under another name, from another release, is not a member that is zero.
    const mayLack = (json: Fields, { name, optional, unchecked, selectedBy }: Field) =>
      (optional || unchecked || selectedBy || name === "sType") && Object.keys(json).every((key) => names.has(key));
    return (json) => {
      const record: CallArgs = {};
      for (const { field, read, isNeeded } of readers) {
        const before = this.#problem;
        const given = Object.hasOwn(json, field.name) ? json[field.name] : undefined;
        const value = given === undefined ? undefined : read(given);
        if (value !== undefined && field.name !== "__proto__") record[field.name] = value;
        if (!isNeeded) this.#problem = before;
        else if (given === undefined && !mayLack(json, field)) this.#problem ??= `${owner} lacks ${field.name}`;
        // Partial input may name a struct's type without giving its value.
        else if (given !== undefined && value === undefined && !(field.name === "sType" && given === struct?.sType))
          this.#problem ??= `${owner}::${field.name} is ${shown(given)}`;
      }
      return record;
    };
  }

  /** A capture nests each struct of a chain in the one before. */
  #chain(json: unknown): unknown {
    if (json === null) return null;
    const chain: unknown[] = [];
    for (let next: unknown = json; next !== null && next !== undefined;) {
      const link = fields(next);
      const sType = readInteger(this.#ir, link?.sType);
      const struct = this.#bySType.get(sType);
      if (struct) chain.push(this.#type(struct.name)({ ...link, pNext: null }));
      else if (typeof link?.sType === "number") chain.push({ sType: link.sType });
      else this.#problem ??= `a pNext chain has ${shown(link?.sType ?? next)}`;
      next = link?.pNext;
    }
    return chain;
  }

  #reader(type: CType): Read {
    if (type.kind === "named") return this.#type(type.name);
    const element = type.kind === "pointer" ? type.to : type.of;
    if (isNamed(element, "char")) return (json) => (typeof json === "string" || json === null ? json : undefined);
    const extent = type.kind === "pointer" ? type.extent.kind : "fixed";
    const target = element.kind === "named" ? resolveType(this.#ir, element.name).kind : undefined;
    if (target === "void") return (json) => this.#address(json);
    const read = this.#reader(element);
    return (json) => {
      if (json === null) return type.kind === "pointer" ? null : undefined;
      // Shader code, and the types of a window system, are written as addresses.
      const isAddress = typeof json === "string" && json.startsWith("0x");
      if (isAddress && (extent === "divided" || target === "opaque")) return this.#address(json);
      if (extent === "one" || (extent === "unknown" && !Array.isArray(json))) return read(json);
      // A UUID is its bytes in decimal, with hyphens between them.
      const elements = typeof json === "string" && /^\d+(-\d+)+$/.test(json) ? json.split("-") : json;
      if (!Array.isArray(elements)) return undefined;
      const values = elements.map(read);
      return values.includes(undefined) ? undefined : values;
    };
  }

  #address(json: unknown): bigint | null {
    const address = json === null ? 0n : (readInteger(this.#ir, json) ?? SOME_ADDRESS);
    return address === 0n ? null : address;
  }

  #type(name: string): Read {
    let read = this.#named.get(name);
    if (!read) this.#named.set(name, (read = this.#namedReader(name)));
    return read;
  }

  #namedReader(name: string): Read {
    const ir = this.#ir;
    const type = resolveType(ir, name);
    switch (type.kind) {
      case "scalar":
        return (type.scalar.kind === "float" ? floatReader : integerReader)(ir, type.scalar);
      case "bool":
        return integerReader(ir, { size: 4, kind: "unsigned" });
      case "enum":
        return enumReader(ir, type.enum);
      case "flags":
        return integerReader(ir, { size: type.flags.width === 64 ? 8 : 4, kind: "unsigned" });
      case "handle": {
        const read = integerReader(ir, { size: 8, kind: "unsigned" });
        return (json) => read(json ?? 0);
      }
      case "void":
      case "address":
      case "function":
        return (json) => this.#address(json);
      case "opaque":
        return (json) => (typeof json === "string" ? readInteger(ir, json) : json);
      case "struct":
        return this.#structReader(type.struct);
    }
  }

  /** Its members' readers are made on first use, since a struct may refer to itself. */
  #structReader(struct: Struct): Read {
    let read: ((json: Fields) => CallArgs) | undefined;
    return (json) => {
      const members = fields(json);
      if (!members || Array.isArray(members) || this.#depth === MAX_DEPTH) return undefined;
      this.#depth++;
      const record = (read ??= this.#record(struct.name, struct.members, struct))(members);
      this.#depth--;
      return record;
    };
  }
}

function shown(json: unknown): string {
  if (fields(json)) return Array.isArray(json) ? "an array that cannot be read" : "an object";
  return JSON.stringify(typeof json === "string" && json.length > 100 ? `${json.slice(0, 100)}...` : json);
}
