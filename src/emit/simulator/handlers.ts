import type { Ir } from "../../ir/types.js";
import { coreName, Handlers, type HandlerTables } from "../../runtime/simulator/handlers.js";
import * as tables from "../../runtime/simulator/tables.js";
import type { Imports } from "../code/imports.js";

const TABLES = {
  host: ["imageFormatQueries", "memoryCommands"],
  device: ["barrierCommands", "blitCommands", "bufferCommands", "clearCommands", "imageCopyCommands"],
  waiting: ["waitingCommands"],
} as const satisfies Record<keyof HandlerTables, readonly (keyof typeof tables)[]>;

export const hostHandler = new Handlers({ host: TABLES.host.map((name) => tables[name]), device: [], waiting: [] })
  .host;

/** The tables of each kind that handle some command of the input. */
export function handlerTables(ir: Ir, imports: Imports) {
  const commands = new Set(Object.keys(ir.commands).flatMap((name) => [name, coreName(name)]));
  return Object.entries(TABLES).map(([kind, names]) => ({
    kind,
    tables: names
      .filter((name) => Object.keys(tables[name]).some((command) => commands.has(command)))
      .map((name) => imports.value("runtime/simulator/tables.ts", name)),
  }));
}
