import { expandFormat, type Format } from "./format.js";
import type { CommandModel, Fields, ModelFacts } from "./types.js";
import { bigintOf, chainOf, numberOf } from "./values.js";

/** The generated facts, indexed. An answer is `undefined` where the input did not define what it needs. */
export class Model {
  readonly commands: readonly CommandModel[];
  private readonly byName = new Map<string, CommandModel>();
  private readonly linkNames = new Map<unknown, string>();
  private readonly linkTypes: ReadonlyMap<string, number>;
  private readonly formats = new Map<unknown, Format>();
  private readonly namesByPrefix = new Map<string, Map<unknown, string>>();

  constructor(readonly facts: ModelFacts) {
    this.commands = facts.commands;
    for (const command of facts.commands) {
      for (const name of [command.name, ...(command.aliases ?? [])]) this.byName.set(name, command);
    }
    this.linkTypes = new Map(Object.entries(facts.links));
    for (const [name, sType] of this.linkTypes) this.linkNames.set(sType, name);
    for (const [name, format] of Object.entries(facts.formats)) {
      const value = this.constant(name);
      if (value !== undefined) this.formats.set(value, expandFormat(name, format));
    }
  }

  /** A command by its name, or by an alias. */
  command(name: string): CommandModel | undefined {
    return this.byName.get(name);
  }

  constant(name: string): number | undefined {
    const value = this.facts.constants[name];
    return typeof value === "number" ? value : undefined;
  }

  /** A constant of any width. */
  bits(name: string): bigint | undefined {
    const value = this.facts.constants[name];
    return value === undefined ? undefined : bigintOf(value);
  }

  /** Whether flags include a bit. */
  has(flags: unknown, bit: string): boolean | undefined {
    const value = bigintOf(flags);
    if (value === 0n) return false;
    const mask = this.bits(bit);
    return value === undefined || mask === undefined ? undefined : (value & mask) !== 0n;
  }

  /** Whether a value is an enumerator. */
  is(value: unknown, enumerator: string): boolean | undefined {
    const wanted = this.constant(enumerator);
    return wanted === undefined ? undefined : numberOf(value) === wanted;
  }

  /** The shortest name with this prefix for a value, which is the one without an extension's suffix. */
  nameOf(prefix: string, value: unknown): string | undefined {
    let names = this.namesByPrefix.get(prefix);
    if (!names) {
      const candidates = Object.keys(this.facts.constants).filter((name) => name.startsWith(prefix));
      candidates.sort((a, b) => b.length - a.length);
      names = new Map(candidates.map((name) => [this.facts.constants[name], name]));
      this.namesByPrefix.set(prefix, names);
    }
    return names.get(value);
  }

  /** The name of an error code. */
  resultName(code: number): string {
    return this.nameOf("VK_ERROR_", code) ?? `VkResult ${code}`;
  }

  /** The name of the struct in a `pNext` chain that has this `sType`. */
  linkName(sType: unknown): string | undefined {
    return this.linkNames.get(sType);
  }

  /** The struct of this name in another's `pNext` chain. */
  link(struct: unknown, name: string): Fields | undefined {
    const chain = chainOf(struct);
    if (chain.length === 0) return undefined;
    const sType = this.linkTypes.get(name);
    return sType === undefined ? undefined : chain.find((link) => link.sType === sType);
  }

  format(value: unknown): Format | undefined {
    return this.formats.get(value);
  }
}
