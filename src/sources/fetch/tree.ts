import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compareNames } from "../../ir/lookup.js";
import { InputError } from "../../support/diagnostic.js";
import { describeSource, type Source } from "./source.js";

/** Files by their relative paths, with forward slashes. */
export type Tree = ReadonlyMap<string, Uint8Array>;

/** The files under the source's folder, named from there. Dot-files are left out, as they are never pages. */
export function selectFolder(tree: Tree, source: Source): Tree {
  const prefix = source.folder && `${source.folder}/`;
  const selected = new Map<string, Uint8Array>();
  for (const [path, bytes] of tree) {
    const parts = path.split("/").filter((part) => part !== ".");
    if (parts.some((part) => part === "" || part === ".." || /[\\\0]|^[a-z]:/i.test(part))) {
      throw new InputError({
        file: describeSource(source),
        place: path,
        cause: "this entry would be written outside its folder",
        remedy: "Do not trust this source.",
      });
    }
    const name = parts.join("/");
    const inner = name.slice(prefix.length);
    if (name.startsWith(prefix) && inner !== "" && !/(^|\/)\./.test(inner)) selected.set(inner, bytes);
  }
  if (selected.size > 0) return selected;
  throw new InputError({
    file: describeSource(source),
    cause: "there are no files there",
    remedy: "Check the folder: it is a path from the top of the repository or archive.",
  });
}

/** SHA-256 of what `sha256sum` prints for the files, in the order of their paths. */
export function hashTree(tree: Tree): string {
  const sha256 = (data: string | Uint8Array) => createHash("sha256").update(data).digest("hex");
  const files = [...tree].sort(([a], [b]) => compareNames(a, b));
  return `sha256-${sha256(files.map(([path, bytes]) => `${sha256(bytes)}  ${path}\n`).join(""))}`;
}

export function writeTree(tree: Tree, folder: string): void {
  for (const [path, bytes] of tree) {
    const file = join(folder, path);
    mkdirSync(dirname(file), { recursive: true });
    // Where names ignore case, two files may collide: that must fail rather than lose a page.
    writeFileSync(file, bytes, { flag: "wx" });
  }
}
