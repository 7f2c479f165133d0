import type { CType, Field } from "../../ir/types.js";
import { sameType, typeText, type Releases } from "./releases.js";
import type { Detail } from "./types.js";

/** The differences between two versions of a member or a parameter, but for whether it may be left out. */
export function compareField(releases: Releases, aspect: "member" | "parameter", old: Field, current: Field): Detail[] {
  const detail = (text: string, breaking: boolean) => [{ aspect, text: `${aspect} ${current.name} ${text}`, breaking }];
  if (!sameType(releases, old.type, current.type)) {
    return detail(`was ${typeText(old.type)}, is now ${typeText(current.type)}`, true);
  }
  if (old.length === current.length) return [];
  const text = `had ${old.length ? `length ${old.length}` : "no length"}, now has ${current.length ?? "none"}`;
  return detail(text, pointsToMany(old.type) !== pointsToMany(current.type));
}

/** The SDK takes such a pointer as an array, and any other as one value. */
function pointsToMany(type: CType): boolean {
  return type.kind === "pointer" && ["counted", "divided", "fixed"].includes(type.extent.kind);
}

export function declarationText({ name, type }: Field): string {
  return `${name} (${typeText(type)})`;
}
