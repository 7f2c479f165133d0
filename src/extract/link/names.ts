import { filterTable } from "../../ir/build.js";
import { isBuiltIn } from "../../ir/resolve.js";
import type { Ir, Table } from "../../ir/types.js";
import { undefinedTypes } from "../../ir/undefined-types.js";
import type { Warn } from "../fragment.js";

/** C has one namespace for all of these, so a name that two tables claim stays in the first. */
export function withDistinctNames(ir: Ir, warn: Warn): Ir {
  const kinds = new Map<string, string>();
  const claim = <T>(table: Table<T>, kind: string, isStandIn = false): Table<T> =>
    filterTable(table, (name) => {
      const rival = isBuiltIn(name) ? "a type of C itself" : kinds.get(name);
      if (rival === undefined) kinds.set(name, kind);
      else if (!isStandIn) {
        const remedy = "Give input from one release, or remove the page that is wrong.";
        warn({ place: name, cause: `is declared as ${kind}, but is already ${rival}`, remedy });
      }
      return rival === undefined;
    });

  return {
    ...ir,
    commands: claim(ir.commands, "a command"),
    structs: claim(ir.structs, "a struct"),
    enums: claim(ir.enums, "an enumeration"),
    flags: claim(ir.flags, "a flags type"),
    handles: claim(ir.handles, "a handle"),
    functionPointers: claim(ir.functionPointers, "a function pointer"),
    versions: claim(ir.versions, "a version"),
    extensions: claim(ir.extensions, "an extension"),
    constants: claim(ir.constants, "a constant"),
    macros: claim(ir.macros, "a macro"),
    // A patch may have stood in for a type that the registry then defines in full.
    baseTypes: claim(ir.baseTypes, "a base type", true),
  };
}

export function warnOfUndefinedTypes(ir: Ir, warn: Warn): void {
  const names = undefinedTypes(ir);
  if (names.length === 0) return;
  const subject = names.length === 1 ? "1 type is" : `${names.length} types are`;
  const remedies = [
    names.some((name) => /^(Vk|PFN_vk)/.test(name)) && "Add their pages to the input.",
    names.some((name) => name.startsWith("StdVideo")) && "The registry's video.xml defines the StdVideo types.",
  ].filter(Boolean);
  warn({
    cause: `${subject} used but not defined, and so opaque: ${names.join(", ")}`,
    remedy: remedies.join(" ") || "Types of other libraries have no pages, and are passed by address.",
  });
}
