import { isDeepStrictEqual } from "node:util";
import { byName } from "../../ir/build.js";
import { fieldsOf, finalName, findEntity, lookup } from "../../ir/lookup.js";
import type { BaseType, Field, Ir, Macro } from "../../ir/types.js";
import { undefinedTypes } from "../../ir/undefined-types.js";
import { parseListing } from "../c/declarations.js";
import { mapFields } from "../fields/infer.js";
import type { Warn } from "../fragment.js";
import { providersIn } from "../page/providers.js";
import { DECLARATION_PATCHES, FIELD_PATCHES, type FieldPatch } from "../patches.js";

function reportStale(warn: Warn, place: string, why: string): void {
  warn({
    place,
    cause: `the built-in patch no longer applies: ${why}`,
    remedy: "The pages are used as they are. Update or remove the patch in vkrefgen's src/extract/patches.ts.",
  });
}

/** Adds the declarations that the input needs but lacks. `subjects` are the names that it has pages for. */
export function patchDeclarations(ir: Ir, subjects: ReadonlySet<string | null>, warn: Warn): Ir {
  const needed = new Set(undefinedTypes(ir));
  for (const { body } of Object.values(ir.macros)) if (body.kind === "call") needed.add(body.name);
  const macros: Macro[] = Object.values(ir.macros);
  const baseTypes: BaseType[] = Object.values(ir.baseTypes);
  for (const declaration of DECLARATION_PATCHES.flatMap(({ code }) => parseListing(code).declarations)) {
    const { name } = declaration;
    const entity = { name, providedBy: providersIn(declaration.comments), summary: "", description: "" };
    if (findEntity(ir, name)) {
      const stated = lookup(ir.macros, name);
      if (declaration.kind === "macro" && stated && !isDeepStrictEqual(stated.body, declaration.body)) {
        reportStale(warn, name, "its page defines it differently");
      }
    } else if (needed.has(name) || subjects.has(name)) {
      if (declaration.kind === "macro") macros.push({ ...entity, params: declaration.params, body: declaration.body });
      if (declaration.kind === "typedef") baseTypes.push({ ...entity, type: declaration.type });
    }
  }
  return { ...ir, macros: byName(macros), baseTypes: byName(baseTypes) };
}

/** A patch for an owner that the input does not have says nothing: partial input is normal. */
export function patchFields(ir: Ir, warn: Warn, patches = FIELD_PATCHES): Ir {
  const patched = new Map<Field, FieldPatch>();
  for (const patch of patches) {
    for (const path of patch.fields) {
      const [owner = "", name] = path.split(".");
      const siblings = fieldsOf(ir, finalName(ir, owner));
      if (siblings === undefined) continue;
      const field = siblings.find((sibling) => sibling.name === name);
      const why = field ? whyStale(field, siblings, patch) : "there is no such field";
      if (why !== undefined) reportStale(warn, path, why);
      else if (field) patched.set(field, patch);
    }
  }
  return mapFields(ir, (fields) =>
    fields.map((field) => {
      const patch = patched.get(field);
      return patch ? apply(field, patch) : field;
    }),
  );
}

function whyStale(field: Field, siblings: readonly Field[], patch: FieldPatch): string | undefined {
  if (field.type.kind !== "pointer") return "the field is no longer a pointer";
  const needs = [patch.selectedBy?.member, patch.extent && "by" in patch.extent ? patch.extent.by : undefined];
  const missing = needs.find((name) => name !== undefined && !siblings.some((sibling) => sibling.name === name));
  if (missing !== undefined) return `there is no ${missing} beside it`;
  return isDeepStrictEqual(apply(field, patch), field) ? "the page now says the same" : undefined;
}

function apply<T extends Field>(field: T, { extent, selectedBy }: FieldPatch): T {
  const type = extent && field.type.kind === "pointer" ? { ...field.type, extent } : field.type;
  return { ...field, type, ...(selectedBy && { selectedBy }) };
}
