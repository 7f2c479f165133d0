import { byName, tableOf, sortedSet, type Definitions } from "../../ir/build.js";
import { groupBy } from "../../ir/lookup.js";
import type * as Ir from "../../ir/types.js";
import type { Page } from "../../pages/page.js";
import type { CEnumerator, Declaration } from "../c/declarations.js";
import type { Declarator } from "../c/declarators.js";
import { isIdentifier, typeNames } from "../prose.js";
import { deprecationIn, enumeratorsOf, withAliasesByValue } from "./enums.js";
import { aliasTarget, flagsWidth } from "./listings.js";
import { commandProperties } from "./properties.js";
import { parseProviders, providersIn } from "./providers.js";
import { readText } from "./sections.js";

/** Joins a page's declarations with what its text says about them. */
export function extractEntities(page: Page, declarations: readonly Declaration[]): Partial<Definitions> {
  const text = readText(page, new Set(declarations.flatMap(partsOf).map(({ name }) => name)));
  const pageProviders = parseProviders(page.facts.providedBy?.join(", ") ?? "");
  const bitsOf = groupBy(
    declarations.filter((declaration) => declaration.kind === "staticConst"),
    ({ of }) => of,
  );
  const commands: Ir.Command[] = [];
  const structs: Ir.Struct[] = [];
  const enums: Ir.Enum[] = [];
  const flags: Ir.Flags[] = [];
  const handles: Ir.Handle[] = [];
  const functionPointers: Ir.FunctionPointer[] = [];
  const baseTypes: Ir.BaseType[] = [];
  const constants: Ir.Constant[] = [];
  const macros: Ir.Macro[] = [];
  const aliases = new Map<string, string>();
  const aliasProviders = new Map<string, readonly Ir.Provider[]>();

  const fieldOf = ({ name, type, comments }: Declarator): Ir.Field => ({
    name,
    type,
    length: null,
    optional: false,
    direction: "in",
    doc: text.docs.get(name) ?? "",
    ...deprecationIn(comments),
  });
  const addEnum = (entity: Ir.Entity, width: 32 | 64, declared: readonly CEnumerator[]) => {
    const kind = width === 64 || entity.name.includes("FlagBits") ? "bits" : "enum";
    enums.push({ ...entity, kind, width, ...enumeratorsOf(declared, text.docs) });
  };

  for (const declaration of declarations) {
    if (declaration.kind === "staticConst") continue;
    const { name } = declaration;
    const stated = providersIn(declaration.comments);
    const target = aliasTarget(declaration, declarations[0]);
    if (target !== undefined) {
      aliases.set(name, target);
      if (stated.length > 0) aliasProviders.set(name, stated);
      continue;
    }
    const entity: Ir.Entity = {
      name,
      providedBy: stated.length > 0 ? stated : pageProviders,
      summary: page.summary,
      description: text.description,
      ...(text.deprecated === undefined ? {} : { deprecated: text.deprecated }),
    };
    switch (declaration.kind) {
      case "function":
        commands.push({
          ...entity,
          returns: declaration.returns,
          params: declaration.params.map(fieldOf),
          ...commandProperties(page.facts),
          hostSynchronization: text.hostSynchronization,
          conditionalRendering: text.conditionalRendering,
        });
        break;
      case "functionPointer":
        functionPointers.push({ ...entity, returns: declaration.returns, params: declaration.params.map(fieldOf) });
        break;
      case "struct":
      case "union":
        structs.push({
          ...entity,
          kind: declaration.kind,
          members: declaration.members.map((member) => ({
            ...fieldOf(member),
            offset: null,
            ...(member.bits === undefined ? {} : { bits: member.bits, bitOffset: null }),
          })),
          sType: null,
          extends: sortedSet(page.facts.extends?.filter(isIdentifier) ?? []),
          size: null,
          align: null,
        });
        break;
      case "enum":
        addEnum(entity, 32, declaration.enumerators);
        break;
      case "typedef": {
        const width = flagsWidth(declaration);
        if (width === undefined) baseTypes.push({ ...entity, type: declaration.type });
        else if (bitsOf.has(name) || name.includes("FlagBits"))
          addEnum(entity, width, withAliasesByValue(bitsOf.get(name) ?? []));
        else flags.push({ ...entity, width, bits: bitsNamedBy(entity) });
        break;
      }
      case "handle":
        handles.push({ ...entity, dispatchable: declaration.dispatchable });
        break;
      case "constant":
        constants.push({ ...entity, ...declaration.constant });
        break;
      case "macro":
        macros.push({ ...entity, params: declaration.params, body: declaration.body });
        break;
    }
  }
  return {
    commands: byName(commands),
    structs: byName(structs),
    enums: byName(enums),
    flags: byName(flags),
    handles: byName(handles),
    functionPointers: byName(functionPointers),
    baseTypes: byName(baseTypes),
    constants: byName(constants),
    macros: byName(macros),
    aliases: tableOf(aliases),
    aliasProviders: tableOf(aliasProviders),
  };
}

function partsOf(declaration: Declaration): readonly { readonly name: string }[] {
  if ("params" in declaration && declaration.kind !== "macro") return declaration.params;
  if ("members" in declaration) return declaration.members;
  if ("enumerators" in declaration) return declaration.enumerators;
  return declaration.kind === "staticConst" ? [declaration] : [];
}

/** The page of a flags type names its bits or says that it is reserved. If it does neither, its name tells. */
function bitsNamedBy({ name, summary, description }: Ir.Entity): string | null {
  const text = `${summary} ${description}`;
  const usual = name.replace(/Flags(?!.*Flags)/, "FlagBits");
  const named = typeNames(text).filter((type) => type.includes("FlagBits"));
  if (named.length > 0) return named.includes(usual) ? usual : (named[0] ?? null);
  return /reserved for future use/i.test(text) || usual === name ? null : usual;
}
