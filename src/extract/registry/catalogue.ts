import { normalProviders } from "../../ir/build.js";
import { groupBy } from "../../ir/lookup.js";
import type { Entity, Prose, Provider } from "../../ir/types.js";
import { literal, toProse } from "../../pages/prose.js";
import { readInterfaces, type Interfaces } from "./requirements.js";
import { children, commentOf, nameOf, textOf, type Element } from "./xml.js";

/** The types, commands and constants that Vulkan needs of those that the registries define. */
export interface Catalogue extends Interfaces {
  readonly needed: readonly Element[];
  /** The versions and extensions that require this very name. */
  providersOf(name: string): Provider[];
  /** What any declaration has. */
  entityOf(element: Element): Entity;
}

export function readCatalogue(roots: readonly Element[]): Catalogue {
  const interfaces = readInterfaces(roots);
  const required = groupBy(interfaces.requirements, ({ element }) => nameOf(element));
  const providersOf = (name: string) =>
    normalProviders(required.get(name)?.flatMap(({ providedBy }) => providedBy) ?? []);

  const all = (...path: string[]) => roots.flatMap((root) => children(root, ...path));
  const definitions = [
    // With no category, it only says which C header has the type.
    ...all("types", "type").filter(({ attributes }) => attributes.category !== undefined),
    ...all("commands", "command"),
    ...all("enums")
      .filter(({ attributes }) => (attributes.type ?? "constants") === "constants")
      .flatMap((block) => children(block, "enum")),
    ...interfaces.requirements.map(({ element }) => element).filter(definesConstant),
  ];
  const byName = new Map(definitions.map((element) => [nameOf(element), element]));

  // What a required declaration mentions is needed too, and comes with the first that does so.
  const providers = new Map([...required.keys()].map((name) => [name, providersOf(name)]));
  for (const [name, providedBy] of providers) {
    const element = byName.get(name);
    for (const mentioned of element ? mentions(element) : []) {
      if (!providers.has(mentioned)) providers.set(mentioned, providedBy);
    }
  }

  const notices = new Map(
    interfaces.deprecations.map(({ element, by }) => {
      const { supersededby } = element.attributes;
      return [nameOf(element), proseOf(`Legacy since ${by}.${supersededby ? ` Use ${supersededby} instead.` : ""}`)];
    }),
  );
  return {
    ...interfaces,
    needed: [...byName].flatMap(([name, element]) => (providers.has(name) ? element : [])),
    providersOf,
    entityOf(element) {
      const name = nameOf(element);
      const deprecated = notices.get(name);
      const description = proseOf(element.attributes.comment ?? "");
      return {
        name,
        providedBy: providers.get(name) ?? [],
        summary: "",
        description,
        ...(deprecated && { deprecated }),
      };
    },
  };
}

function definesConstant({ tag, attributes }: Element): boolean {
  return tag === "enum" && attributes.extends === undefined && (attributes.value ?? attributes.alias) !== undefined;
}

function mentions(element: Element): string[] {
  const { alias, requires, bitvalues } = element.attributes;
  const parts = [element, ...["member", "proto", "param"].flatMap((tag) => children(element, tag))];
  const marked = parts.flatMap((part) => [...children(part, "type"), ...children(part, "enum")]).map(textOf);
  return [...marked, ...[alias, requires, bitvalues].flatMap((name) => name ?? [])];
}

export function proseOf(comment: string): Prose {
  return toProse(literal(comment));
}

/** The documentation of a member, a parameter or an enumerator. */
export function docsOf(element: Element): { readonly doc: Prose; readonly deprecated?: Prose } {
  const doc = proseOf(commentOf(element));
  return element.attributes.deprecated ? { doc, deprecated: "The registry marks it as legacy." } : { doc };
}
