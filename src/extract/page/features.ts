import { isVersionName, sortedSet } from "../../ir/build.js";
import type { Constant, Extension, Prose, Version } from "../../ir/types.js";
import type { Page } from "../../pages/page.js";
import { featureNames, plainText } from "../prose.js";
import { listProse } from "./sections.js";

/** `VK_KHR_surface`: an author's tag, then words in lower case. */
export function isExtensionName(name: string): boolean {
  return /^VK_[A-Z][A-Z\d]*_\w+$/.test(name) && /[a-z]/.test(name);
}

export function extractVersion(name: string, page: Page): Version | undefined {
  if (!isVersionName(name)) return undefined;
  const number = name.slice("VK_VERSION_".length).replace("_", ".");
  return { name, providedBy: [[name]], summary: page.summary, description: "", number };
}

export function extractExtension(name: string, page: Page): { extension: Extension; constants: Constant[] } {
  const sections = sectionsOf(page);
  const section = (heading: string) => plainText(sections.get(heading)?.join("\n") ?? "");
  const integer = (heading: string) => {
    const digits = /^\d{1,9}\b/.exec(section(heading))?.[0];
    return digits === undefined ? null : Number(digits);
  };
  const kind = (section("Extension Type") || page.summary).toLowerCase();
  const state = section("Deprecation State").replace(/\s+/g, " ");
  const [status = ""] = state.replace(/^- /, "").split(/ - | Which in turn /);
  const extension: Extension = {
    name,
    providedBy: [[name]],
    summary: page.summary,
    description: (sections.get("Description") ?? untitledDescription(sections)).join("\n\n"),
    ...(/^(Deprecated|Obsoleted)/.test(status) ? { deprecated: status } : {}),
    type: (["instance", "device"] as const).find((type) => kind.startsWith(type)) ?? null,
    number: integer("Registered Extension Number"),
    revision: integer("Revision"),
    dependencies: sortedSet(featureNames(section("Extension and Version Dependencies"))),
    promotedTo: status.startsWith("Promoted") ? (featureNames(status)[0] ?? null) : null,
  };
  return { extension, constants: constantsOf(extension, introducedNames(page)) };
}

/** The upper-case names that stand alone as items of a list, as those under "New Enum Constants" do. */
export function introducedNames(page: Page): string[] {
  const texts = page.blocks.flatMap((block) =>
    block.kind === "list" ? block.items : block.kind === "paragraph" ? [block.text] : [],
  );
  // At any depth, as a dialect that flattens its lists cannot tell which item belongs to which.
  return sortedSet(
    texts.flatMap((text) => text.split("\n")).flatMap((line) => /^(?: *- )?`?(VK_[A-Z\d_]+)`?$/.exec(line)?.[1] ?? []),
  );
}

/** No listing defines these. The page lists their names, which do not always follow from the extension's. */
function constantsOf({ name: extension, providedBy, revision }: Extension, listed: readonly string[]): Constant[] {
  const named = (suffix: string, summary: string, value: Pick<Constant, "type" | "value">): Constant[] => {
    const names = listed.filter((name) => name.endsWith(suffix));
    if (names.length === 0) names.push(extension.toUpperCase() + suffix);
    return names.map((name) => ({ name, providedBy, summary, description: "", ...value }));
  };
  return [
    ...named("_EXTENSION_NAME", `The name of ${extension}`, { type: "string", value: extension }),
    ...(revision === null
      ? []
      : named("_SPEC_VERSION", `The revision of ${extension}`, { type: "int32", value: String(revision) })),
  ];
}

/** In a dialect with no section headings, it runs from the last item of metadata to the first list of new names. */
function untitledDescription(sections: ReadonlyMap<string, readonly Prose[]>): readonly Prose[] {
  const rest = sections.get("Contributors")?.slice(1) ?? [];
  const end = rest.findIndex((text) => /^(?:- )?(?:`\w+`(?:\n|$)|Extending `)/.test(text));
  return end < 0 ? rest : rest.slice(0, end);
}

function sectionsOf(page: Page): Map<string, Prose[]> {
  const sections = new Map<string, Prose[]>();
  let current: Prose[] = [];
  for (const block of page.blocks) {
    if (block.kind === "heading") {
      current = [];
      if (!sections.has(block.text)) sections.set(block.text, current);
    } else if (block.kind === "paragraph") current.push(block.text);
    else if (block.kind === "list") current.push(listProse(block.items));
  }
  return sections;
}
