/** Keeps what sentences meant from one run to the next, so that rewording a page costs only its own rules. */

import { mapTable } from "../ir/build.js";
import type { Ir, Table } from "../ir/types.js";
import { learnedFromProse } from "./meaning/prose.js";
import { readSentence, type Reading } from "./read.js";

/** A sentence's distinct readings, and which of them each of its owners has. */
export interface StoredReadings {
  readonly distinct: readonly Reading[];
  readonly chosen: readonly number[];
}

export interface ReadingStore {
  key(...inputs: string[]): string;
  get(key: string): StoredReadings | undefined;
  set(key: string, value: StoredReadings): void;
}

const stores = new WeakMap<Ir, { readonly store: ReadingStore; context?: string }>();

/** Makes the compiling of this IR's rules, which is yet to come, go through a store. */
export function reuseReadings(ir: Ir, store: ReadingStore): void {
  stores.set(ir, { store });
}

export function readForOwners(
  ir: Ir,
  text: string,
  owners: readonly string[],
): ReadonlyMap<string, Reading | undefined> {
  if (owners.length === 0) return new Map();
  const reuse = stores.get(ir);
  const key = reuse?.store.key((reuse.context ??= reuse.store.key(contextOf(ir))), text, owners.join());
  let stored = key === undefined ? undefined : reuse?.store.get(key);
  if (!stored) {
    const readings = owners.map(readSentence(ir, text));
    const distinct = [...new Set(readings)];
    stored = { distinct, chosen: readings.map((reading) => distinct.indexOf(reading)) };
    if (key !== undefined) reuse?.store.set(key, stored);
  }
  const { distinct, chosen } = stored;
  return new Map(owners.map((owner, index) => [owner, distinct[chosen[index] ?? -1]]));
}

const NO_PROSE = { summary: "", description: "", deprecated: "" };

/** All that a sentence's meaning depends on besides its words and its owner: the IR without its prose. */
function contextOf(ir: Ir): string {
  const undocumented = (items: readonly object[]) => items.map((item) => ({ ...item, doc: "", deprecated: "" }));
  const bare = (table: Table<object>) => mapTable(table, (entity) => ({ ...entity, ...NO_PROSE }));
  return JSON.stringify([
    mapTable(ir.commands, (command) => ({
      ...command,
      ...NO_PROSE,
      hostSynchronization: [],
      params: undocumented(command.params),
    })),
    mapTable(ir.structs, (struct) => ({ ...struct, ...NO_PROSE, members: undocumented(struct.members) })),
    mapTable(ir.enums, (enumeration) => ({
      ...enumeration,
      ...NO_PROSE,
      enumerators: undocumented(enumeration.enumerators),
    })),
    [ir.flags, ir.handles, ir.baseTypes, ir.constants, ir.extensions].map(bare),
    Object.keys(ir.functionPointers),
    ir.aliases,
    learnedFromProse(ir),
  ]);
}
