import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../support/diagnostic.js";
import { contentHash } from "../support/hash.js";
import { MAX_FOLDER_DEPTH } from "./limits.js";
import { readBytes, unreadable } from "./read-file.js";

export interface InputFile {
  /** Its path as the user would write it. In an archive, that is `archive.zip/folder/page.html`. */
  readonly file: string;
  /** The `SPEC` that led to it. It is `file` itself for a file that the user named, which must then be usable. */
  readonly spec: string;
  /** Set for what cannot be read again from `file`: a pipe, or a file in an archive. */
  readonly bytes?: Uint8Array;
}

export function bytesOf({ file, bytes }: InputFile): Uint8Array {
  return bytes ?? readBytes(file);
}

/** The files that paths name or hold, each once however many links lead to it, sorted by path. */
export function findInputs(paths: readonly string[]): InputFile[] {
  const finder = new Finder();
  for (const path of [...paths].sort()) finder.addSpec(path);
  const inputs = finder.finish();
  if (inputs.length === 0) throw noPages(paths.join(", "));
  return inputs;
}

export function noPages(spec: string): InputError {
  return new InputError({
    file: spec,
    cause: "no reference pages found",
    remedy: "Give a folder or an archive of pages, or run `vkrefgen fetch` to download them.",
  });
}

const digests = new WeakMap<InputFile, string>();

export function digestOf(input: InputFile): string {
  const digest = digests.get(input) ?? contentHash(bytesOf(input));
  digests.set(input, digest);
  return digest;
}

/** A hash of the inputs' names and contents, which costs one read of each and no parsing. */
export function fingerprint(inputs: readonly InputFile[]): string {
  return contentHash(inputs.map((input) => JSON.stringify([input.file, input.spec, digestOf(input)])).join("\n"));
}

/** What tools leave beside the pages: dot files, and the folder of assets that a browser saves with a page. */
export function isClutter(name: string, siblings: ReadonlySet<string>): boolean {
  if (/^(?:\.|(?:__MACOSX|node_modules|Thumbs\.db|desktop\.ini)$)/.test(name)) return true;
  // Browsers translate the suffix.
  const page = /^(.+)[_-](?:files|Dateien|fichiers|archivos|arquivos|bestanden|file|pliki|filer)$/.exec(name)?.[1];
  return page !== undefined && (siblings.has(`${page}.html`) || siblings.has(`${page}.htm`));
}

class Finder {
  private readonly files = new Map<string, InputFile>();
  private readonly folders = new Set<string>();
  private readonly links: InputFile[] = [];

  addSpec(spec: string): void {
    try {
      const status = statSync(spec);
      if (status.isDirectory() && entriesOf(spec).every(({ name }) => name.startsWith("."))) throw noPages(spec);
      if (status.isDirectory()) this.addFolder(spec, spec, 0);
      else if (status.isFile()) this.files.set(realpathSync(spec), { file: spec, spec });
      else this.files.set(spec, { file: spec, spec, bytes: readBytes(spec) });
    } catch (error) {
      throw unreadable(spec, error);
    }
  }

  /** Links come last, so that a file is known by its own name rather than by that of an alias. */
  finish(): InputFile[] {
    for (const link of this.links) {
      const real = realpathSync(link.file);
      if (!this.files.has(real)) this.files.set(real, link);
    }
    return [...this.files.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  private addFolder(folder: string, spec: string, depth: number): void {
    if (depth > MAX_FOLDER_DEPTH) {
      throw new InputError({ file: folder, cause: `folders are nested more than ${MAX_FOLDER_DEPTH} levels deep` });
    }
    const realFolder = realpathSync(folder);
    if (this.folders.has(realFolder)) return;
    this.folders.add(realFolder);
    const entries = entriesOf(folder);
    const names = new Set(entries.map(({ name }) => name));
    for (const entry of entries.filter(({ name }) => !isClutter(name, names))) {
      const file = join(folder, entry.name);
      const real = join(realFolder, entry.name);
      const target = entry.isSymbolicLink() ? linkTarget(file) : entry;
      if (target?.isDirectory()) this.addFolder(file, spec, depth + 1);
      else if (target?.isFile() && target !== entry) this.links.push({ file, spec });
      else if (target?.isFile() && !this.files.has(real)) this.files.set(real, { file, spec });
    }
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw unreadable(folder, error);
  }
}

/** Undefined for a link that leads nowhere, as an alias's does in a partial copy of the registry. */
function linkTarget(link: string): Pick<Dirent, "isFile" | "isDirectory"> | undefined {
  try {
    return statSync(link);
  } catch {
    return undefined;
  }
}
