import type { Fields } from "./context.js";

/** A few words for any value, which never run the value's own code. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer ? `${value.byteLength} bytes` : "an object";
}

/** `width = 0, height = 4` */
export function describeValues(values: Fields): string {
  return Object.entries(values)
    .filter(([, value]) => typeof value !== "object" || value === null)
    .map(([name, value]) => `${name} = ${describe(value)}`)
    .join(", ");
}

/** The value at a path such as `pRegions[2].size`. */
export function valueAt(subject: unknown, path: string): unknown {
  let value = subject;
  for (const step of path.match(/\w+/g) ?? []) {
    if (typeof value !== "object" || value === null || step in Object.prototype) return undefined;
    value = Reflect.get(value, step);
  }
  return value;
}

function pathsIn(text: string): string[] {
  const paths = text.match(/(?<!(?:physical|logical) )\b[a-z]\w*(?:(?:\.|->)[a-z]\w*)*/g) ?? [];
  // "a" is also a member of VkComponentMapping, whose rules name the member that they are about in their VUID.
  return [...new Set(paths.map((path) => path.replaceAll("->", ".")))].filter((path) => path !== "a");
}

/** `extent.width` for `extent`, if that is the only part of it that the rule's text names. */
export function narrowed(member: string, text: string): string {
  const [only, ...others] = pathsIn(text).filter((path) => path.startsWith(`${member}.`));
  return only !== undefined && others.length === 0 ? only : member;
}

/** The members of the subject that a rule's text names, and that were given. */
export function valuesNamedIn(text: string, subject: Fields): Fields {
  const named = pathsIn(text).map((path) => [path, valueAt(subject, path)] as const);
  return Object.fromEntries(named.filter(([, value]) => value !== undefined));
}
