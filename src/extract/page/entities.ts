import { sortedSet, type Definitions } from "../../ir/build.js";
import { groupBy } from "../../ir/lookup.js";
import type * as Ir from "../../ir/types.js";
import type { Page } from "../../pages/page.js";
import type { CEnumerator, Declaration } from "../c/declarations.js";
import type { Declarator } from "../c/declarators.js";
import { Collection, unplaced } from "../collection.js";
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
  const found = new Collection();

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
    found.enums.push({ ...entity, kind, width, ...enumeratorsOf(declared, text.docs) });
  };

  for (const declaration of declarations) {
    if (declaration.kind === "staticConst") continue;
    const { name } = declaration;
    const stated = providersIn(declaration.comments);
    const target = aliasTarget(declaration, declarations[0]);
    if (target !== undefined) {
      found.aliases.set(name, target);
      if (stated.length > 0) found.aliasProviders.set(name, stated);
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
        found.commands.push({
          ...entity,
          returns: declaration.returns,
          params: declaration.params.map(fieldOf),
          ...commandProperties(page.facts),
          hostSynchronization: text.hostSynchronization,
          conditionalRendering: text.conditionalRendering,
        });
        break;
      case "functionPointer":
        found.functionPointers.push({
          ...entity,
          returns: declaration.returns,
          params: declaration.params.map(fieldOf),
        });
        break;
      case "struct":
      case "union":
        found.structs.push({
          ...entity,
          kind: declaration.kind,
          members: declaration.members.map((member) => unplaced(fieldOf(member), member.bits)),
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
        if (width === undefined) found.baseTypes.push({ ...entity, type: declaration.type });
        else if (bitsOf.has(name) || name.includes("FlagBits"))
          addEnum(entity, width, withAliasesByValue(bitsOf.get(name) ?? []));
        else found.flags.push({ ...entity, width, bits: bitsNamedBy(entity) });
        break;
      }
      case "handle":
        found.handles.push({ ...entity, dispatchable: declaration.dispatchable });
        break;
      case "constant":
        found.constants.push({ ...entity, ...declaration.constant });
        break;
      case "macro":
        found.macros.push({ ...entity, params: declaration.params, body: declaration.body });
        break;
    }
  }
  return found.tables();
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
