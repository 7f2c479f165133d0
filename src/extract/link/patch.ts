import { isDeepStrictEqual } from "node:util";
import { byName, mapTable, sortedSet } from "../../ir/build.js";
import { compareNames, fieldsOf, finalName, findEntity, lookup } from "../../ir/lookup.js";
import type { BaseType, Constant, Entity, Field, Ir, Macro } from "../../ir/types.js";
import { undefinedTypes } from "../../ir/undefined-types.js";
import { parseListing, type Declaration } from "../c/declarations.js";
import { mapFields } from "../fields/map.js";
import type { Warn } from "../fragment.js";
import { providersIn } from "../page/providers.js";
import { CHAIN_PATCHES, DECLARATION_PATCHES, FIELD_PATCHES, type FieldPatch } from "../patches.js";

function reportStale(warn: Warn, place: string, why: string): void {
  warn({
    place,
    cause: `the built-in patch no longer applies: ${why}`,
    remedy: "The pages are used as they are. Update or remove the patch in vkrefgen's src/extract/patches.ts.",
  });
}

/** Adds the declarations that the input needs but lacks. `undeclared` is the text of pages that define nothing. */
export function patchDeclarations(ir: Ir, undeclared: readonly Omit<Entity, "providedBy">[], warn: Warn): Ir {
  const needed = new Set(undefinedTypes(ir));
  for (const { body } of Object.values(ir.macros)) if (body.kind === "call") needed.add(body.name);
  for (const { members } of Object.values(ir.structs))
    for (const { type } of members) if (type.kind === "array") needed.add(type.size);
  const constants: Constant[] = Object.values(ir.constants);
  const macros: Macro[] = Object.values(ir.macros);
  const baseTypes: BaseType[] = Object.values(ir.baseTypes);
  for (const declaration of DECLARATION_PATCHES.flatMap(({ code }) => parseListing(code).declarations)) {
    const { name } = declaration;
    const [text] = undeclared
      .filter((page) => page.name === name)
      .sort((a, b) => compareNames(JSON.stringify(a), JSON.stringify(b)));
    const entity = { name, providedBy: providersIn(declaration.comments), summary: "", description: "", ...text };
    if (findEntity(ir, name)) {
      if (isContradicted(ir, declaration)) reportStale(warn, name, "its page defines it differently");
    } else if (needed.has(name) || text) {
      if (declaration.kind === "macro") macros.push({ ...entity, params: declaration.params, body: declaration.body });
      if (declaration.kind === "constant") constants.push({ ...entity, ...declaration.constant });
      if (declaration.kind === "typedef") baseTypes.push({ ...entity, type: declaration.type });
    }
  }
  return { ...ir, constants: byName(constants), macros: byName(macros), baseTypes: byName(baseTypes) };
}

function isContradicted(ir: Ir, declaration: Declaration): boolean {
  const { name } = declaration;
  if (declaration.kind === "macro") return !isDeepStrictEqual(lookup(ir.macros, name)?.body, declaration.body);
  return (
    declaration.kind === "constant" && lookup(ir.constants, finalName(ir, name))?.value !== declaration.constant.value
  );
}

/** Adds to `extends` where neither page can say: the parent has no rule about its chain, and the child no box. */
export function patchChains(ir: Ir, asStated: Ir): Ir {
  const patches = CHAIN_PATCHES.filter(
    ({ parent }) => lookup(ir.structs, parent) && !lookup(ir.rules, `VUID-${parent}-pNext-pNext`),
  );
  return {
    ...ir,
    structs: mapTable(ir.structs, (struct) => {
      if (lookup(asStated.structs, struct.name)?.extends.length !== 0) return struct;
      const parents = patches
        .filter(
          ({ parent, children, alsoExtends }) =>
            parent !== struct.name &&
            children.test(struct.name) &&
            (alsoExtends === undefined || struct.extends.includes(alsoExtends)),
        )
        .map(({ parent }) => parent);
      return parents.length > 0 ? { ...struct, extends: sortedSet([...struct.extends, ...parents]) } : struct;
    }),
  };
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
  const { extent, selectedBy } = patch;
  if (extent && field.type.kind !== "pointer") return "the field is no longer a pointer";
  const needs = [selectedBy?.member, extent && "by" in extent ? extent.by : undefined];
  const missing = needs.find((name) => name !== undefined && !siblings.some((sibling) => sibling.name === name));
  if (missing !== undefined) return `there is no ${missing} beside it`;
  if (isDeepStrictEqual(apply(field, patch), field)) return patch.someInputs ? undefined : "the page now says the same";
  const stated = field.type.kind === "pointer" ? field.type.extent : undefined;
  const contradicts =
    (extent && stated?.kind !== "unknown" && stated?.kind !== "one" && !isDeepStrictEqual(stated, extent)) ||
    (selectedBy && field.selectedBy);
  return contradicts ? "the page now says otherwise" : undefined;
}

function apply<T extends Field>(field: T, { extent, selectedBy, direction, optional }: FieldPatch): T {
  const type = extent && field.type.kind === "pointer" ? { ...field.type, extent } : field.type;
  return {
    ...field,
    type,
    ...(selectedBy && { selectedBy }),
    ...(direction && { direction }),
    ...(optional && { optional }),
  };
}
