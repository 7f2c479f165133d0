import type { Provider } from "../../ir/types.js";
import { alternatives } from "./depends.js";
import { children, isForVulkan, nameOf, type Element } from "./xml.js";

/** A `<type>`, `<command>` or `<enum>` in a `<require>` block. */
export interface Requirement {
  readonly element: Element;
  /** The `<feature>` or `<extension>` that holds it. */
  readonly holder: Element;
  readonly providedBy: readonly Provider[];
}

/** The parts of the registries that are Vulkan: not Vulkan SC, and not a disabled extension. */
export interface Interfaces {
  readonly versions: readonly Element[];
  readonly extensions: readonly Element[];
  readonly requirements: readonly Requirement[];
  /** What a version deprecates. An extension that offers a substitute deprecates nothing for those without it. */
  readonly deprecations: readonly { readonly element: Element; readonly by: string }[];
}

const REQUIRED_TAGS = ["type", "command", "enum"];

export function readInterfaces(roots: readonly Element[]): Interfaces {
  const features = roots.flatMap((root) => children(root, "feature"));
  const supported = roots
    .flatMap((root) => children(root, "extensions", "extension"))
    .filter(({ attributes }) => isForVulkan(attributes.supported));
  const versions = features.filter(({ attributes }) => attributes.apitype !== "internal");
  // video.xml calls each of its C headers an extension, but no device has those: they have no type.
  const extensions = supported.filter(({ attributes }) => attributes.type !== undefined);

  // Newer registries build each version from internal parts, which have its number.
  const publicNames = new Map(extensions.map((extension) => [nameOf(extension), nameOf(extension)]));
  for (const feature of features) {
    const version = versions.find(({ attributes }) => attributes.number === feature.attributes.number);
    publicNames.set(nameOf(feature), nameOf(version ?? feature));
  }

  const providersOf = (holder: Element, { attributes }: Element): Provider[] => {
    const own = publicNames.get(nameOf(holder));
    if (own === undefined) return [];
    const conditions = [attributes.depends, attributes.extension, attributes.feature].flatMap((text) =>
      text ? `(${text})` : [],
    );
    const possible = alternatives(conditions.join("+"))
      .map((term) => term.filter((name) => !name.includes("::")))
      .filter((term) => term.every((name) => publicNames.has(name)));
    const providers = possible.map((term) => [own, ...term.map((name) => publicNames.get(name) ?? name)]);
    return providers.length > 0 ? providers : [[own]];
  };

  const holders = [...features, ...supported];
  const named = (block: Element) => REQUIRED_TAGS.flatMap((tag) => children(block, tag));
  return {
    versions,
    extensions,
    requirements: holders.flatMap((holder) =>
      children(holder, "require").flatMap((block) => {
        const providedBy = providersOf(holder, block);
        return named(block).map((element) => ({ element, holder, providedBy }));
      }),
    ),
    deprecations: features.flatMap((holder) => {
      const by = publicNames.get(nameOf(holder)) ?? nameOf(holder);
      return children(holder, "deprecate")
        .flatMap(named)
        .map((element) => ({ element, by }));
    }),
  };
}
