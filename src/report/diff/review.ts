import { compareNames, groupBy } from "../../ir/lookup.js";
import { count } from "../../support/terminal.js";
import { KIND_NAMES, type Entry } from "./entry.js";
import { ruleEntries } from "./rule-entries.js";
import type { DeclarationChange, SpecDiff } from "./types.js";

/** A diff arranged for people, the same in every format. */
export interface Review {
  readonly title: string;
  /** One sentence on what breaks. */
  readonly verdict: string;
  readonly breaks: boolean;
  /** A row for each kind that changed, with a count for each of `CHANGES`. */
  readonly totals: readonly { readonly kind: string; readonly counts: readonly number[] }[];
  /** The most urgent first. None is empty. */
  readonly sections: readonly Section[];
}

export interface Section {
  readonly id: keyof typeof TITLES;
  readonly title: string;
  readonly entries: readonly Entry[];
}

export const CHANGES = ["added", "removed", "changed", "renamed"] as const;

const TITLES = {
  breaking: "Breaking changes",
  unchecked: "Rules that lose their check",
  added: "Added",
  promoted: "Promoted or renamed",
  deprecated: "Deprecations",
  changed: "Changed, without breaking",
  rulesChanged: "Rules reworded or newly checked",
  rulesAdded: "Rules added",
  rulesRemoved: "Rules removed",
  carried: "Rules that follow their owners",
};

export function reviewOf({ oldVersion, newVersion, changes }: SpecDiff): Review {
  const declarations = changes
    .filter((change) => change.kind !== "rule")
    .filter((change) => !repeatsRevision(change))
    .sort(byProviderAndKind);
  const { rules, carried } = ruleEntries(changes.filter((change) => change.kind === "rule"));
  const placed = [
    ...declarations.map((change) => ({ id: declarationSection(change), entry: declarationEntry(change) })),
    ...rules.sort(byRelevance).map((entry) => ({ id: ruleSection(entry), entry })),
    ...carried.map((entry) => ({ id: "carried" as const, entry })),
  ];
  const bySection = groupBy(placed, ({ id }) => id);
  const byKind = groupBy(changes, ({ kind }) => kind);
  const breaking = changes.filter((change) => change.breaking).length;
  const release = (version: string | null, otherwise: string) => (version ? `Vulkan ${version}` : otherwise);
  return {
    title: `From ${release(oldVersion, "the old input")} to ${release(newVersion, "the new input")}`,
    verdict:
      changes.length === 0
        ? "Nothing changed."
        : `${count(changes.length, "change")}; ${breaking === 0 ? "none breaks" : count(breaking, "breaks", "break")} users of the SDK.`,
    breaks: breaking > 0,
    totals: Object.entries(KIND_NAMES).flatMap(([kind, [, many]]) => {
      const ofKind = byKind.get(kind);
      return ofKind
        ? { kind: many, counts: CHANGES.map((each) => ofKind.filter(({ change }) => change === each).length) }
        : [];
    }),
    sections: Object.entries(TITLES).flatMap(([key, title]) => {
      const members = bySection.get(key) ?? [];
      return members[0] ? { id: members[0].id, title, entries: members.map(({ entry }) => entry) } : [];
    }),
  };
}

/** The extension's own entry gives its new revision. */
function repeatsRevision({ kind, change, name, breaking }: DeclarationChange): boolean {
  return kind === "constant" && change === "changed" && !breaking && name.endsWith("_SPEC_VERSION");
}

/** Markdown has room for only the first: those that change what validation reports, and last those about shaders. */
function byRelevance(a: Entry, b: Entry): number {
  const rank = ({ check, name }: Entry) => (check !== "none" ? 0 : /^VUID-vk/i.test(name) ? 1 : 2);
  return rank(a) - rank(b);
}

function byProviderAndKind(a: DeclarationChange, b: DeclarationChange): number {
  const kinds = Object.keys(KIND_NAMES);
  return compareNames(a.provider ?? "~", b.provider ?? "~") || kinds.indexOf(a.kind) - kinds.indexOf(b.kind);
}

function declarationSection({ breaking, change, kind, details }: DeclarationChange): Section["id"] {
  if (breaking) return "breaking";
  if (change === "added") return "added";
  if (change === "renamed" || (kind === "extension" && details.some(({ aspect }) => aspect === "provider")))
    return "promoted";
  return details.some(({ aspect }) => aspect === "deprecation") ? "deprecated" : "changed";
}

function ruleSection({ change, check }: Entry): Section["id"] {
  if (change === "changed") return check === "lost" ? "unchecked" : "rulesChanged";
  return change === "added" ? "rulesAdded" : "rulesRemoved";
}

function declarationEntry({
  kind,
  change,
  name,
  breaking,
  from,
  aliasOf,
  provider,
  details,
}: DeclarationChange): Entry {
  const note = from ? `was ${from}` : aliasOf ? `alias of ${aliasOf}` : "";
  // A new name always has a new provider, which the entry states anyway.
  const shown = details.filter(({ aspect }) => change !== "renamed" || aspect !== "provider");
  return { kind, change, name, note, breaking, check: null, provider, details: shown, words: [], vuids: [] };
}
