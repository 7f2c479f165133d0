import { finalName } from "../../ir/lookup.js";
import { arraySize } from "../../ir/resolve.js";
import type { CType, Ir } from "../../ir/types.js";
import type { Detail } from "./types.js";

/** The two sides of a comparison. */
export interface Releases {
  readonly before: Ir;
  readonly after: Ir;
}

/** Whether two names, one from each release, stand for the same thing once promotions are followed. */
export function sameName({ before, after }: Releases, old: string, current: string): boolean {
  return (
    old === current ||
    finalName(after, old) === finalName(after, current) ||
    finalName(after, finalName(before, old)) === finalName(after, current) ||
    finalName(before, old) === finalName(before, current)
  );
}

/** Whether two C types are the same. Extents are no part of a type. */
export function sameType(releases: Releases, old: CType, current: CType): boolean {
  switch (old.kind) {
    case "named":
      return current.kind === "named" && sameName(releases, old.name, current.name);
    case "pointer":
      return current.kind === "pointer" && old.const === current.const && sameType(releases, old.to, current.to);
    case "array": {
      if (current.kind !== "array" || !sameType(releases, old.of, current.of)) return false;
      const sizes = [arraySize(releases.before, old.size), arraySize(releases.after, current.size)];
      return sizes.includes(undefined) ? sameName(releases, old.size, current.size) : sizes[0] === sizes[1];
    }
  }
}

export function typeText(type: CType): string {
  switch (type.kind) {
    case "named":
      return type.name;
    case "pointer":
      if (type.to.kind === "named") return `${type.const ? "const " : ""}${type.to.name}*`;
      return `${typeText(type.to)}${type.const ? " const" : ""}*`;
    case "array":
      return typeText(type.of).replace(/\[|$/, (next) => `[${type.size}]${next}`);
  }
}

type Fact = string | number | boolean | null;

/** A fact that differs. Null means that the input does not say, which is no change. */
export function compareFact(
  aspect: Detail["aspect"],
  label: string,
  old: Fact,
  current: Fact,
  breaking = false,
): Detail[] {
  if (old === null || current === null || old === current) return [];
  return [{ aspect, text: `${label} was ${old}, is now ${current}`, breaking }];
}

/** The names that only the new list has, and those that only the old one has. */
export function listDifference(releases: Releases, old: readonly string[], current: readonly string[]) {
  return {
    gained: current.filter((name) => !old.some((other) => sameName(releases, other, name))),
    lost: old.filter((name) => !current.some((other) => sameName(releases, name, other))),
  };
}

/** A list of names that differs. An empty list means that the input does not say. */
export function compareList(
  releases: Releases,
  label: string,
  old: readonly string[],
  current: readonly string[],
): Detail[] {
  if (old.length === 0 || current.length === 0) return [];
  const { gained, lost } = listDifference(releases, old, current);
  const parts = [gained.length > 0 && `gained ${gained.join(", ")}`, lost.length > 0 && `lost ${lost.join(", ")}`];
  const text = parts.filter(Boolean).join(" and ");
  return text ? [{ aspect: "property", text: `${label} ${text}`, breaking: false }] : [];
}
