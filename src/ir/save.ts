import { tableOf } from "./build.js";
import type { Ir } from "./types.js";

/** JSON with every object's keys sorted, so that equal IRs are equal bytes. */
export function saveIr(ir: Ir): string {
  const sortKeys = (_key: string, value: unknown) =>
    typeof value === "object" && value !== null && !Array.isArray(value) ? tableOf(Object.entries(value)) : value;
  return `${JSON.stringify(ir, sortKeys, 2)}\n`;
}
