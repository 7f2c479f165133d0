/** Paths through a call or a struct, such as `pInfo.pRegions[regionCount].image`. */
import type { Fields } from "./types.js";
import { fields, list } from "./values.js";

interface Step {
  readonly member: string;
  /** For an array: the sibling that counts it, or "" if none does. */
  readonly count: string | undefined;
}

export type Path = readonly Step[];

export function parsePath(text: string): Path {
  return text.split(".").map((step) => {
    const [member = "", count] = step.split(/[[\]]/);
    return { member, count };
  });
}

/** Paths with the type of the handles that each leads to. */
export type HandlePaths = readonly (readonly [path: Path, type: string])[];

export function parseHandlePaths(paths: Readonly<Record<string, string>> = {}): HandlePaths {
  return Object.entries(paths).map(([path, type]) => [parsePath(path), type]);
}

/** Visits each value at the end of a path, with the struct or array that holds it. */
export function walk(
  from: unknown,
  path: Path,
  visit: (value: unknown, holder: object, key: string | number) => void,
  index = 0,
): void {
  const struct = fields(from);
  const step = path[index];
  if (!struct || !step) return;
  const isLast = index === path.length - 1;
  const value = struct[step.member];
  if (step.count === undefined) return isLast ? visit(value, struct, step.member) : walk(value, path, visit, index + 1);
  const holder: Fields = fields(value) ?? {};
  list(value, struct[step.count]).forEach((element, position) =>
    isLast ? visit(element, holder, position) : walk(element, path, visit, index + 1),
  );
}

/** The value at the end of a path through no array. */
export function valueAt(from: unknown, path: Path): unknown {
  return path.reduce((value, { member }) => fields(value)?.[member], from);
}
