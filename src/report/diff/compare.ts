import { compareNames } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { namesOf, type Named } from "./declarations.js";
import { compareDeclarations } from "./details.js";
import { sameName, type Releases } from "./releases.js";
import { compareRules } from "./rules.js";
import type { DeclarationChange, Detail, SpecDiff } from "./types.js";

/** What changed in meaning from one release to another. Markup, white space, dialect and documentation do not count. */
export function diffSpecs(before: Ir, after: Ir): SpecDiff {
  return {
    oldVersion: before.specVersion,
    newVersion: after.specVersion,
    changes: [...compareNamed({ before, after }), ...compareRules({ before, after })],
  };
}

/** The changes to everything but rules, by name. */
export function compareNamed(releases: Releases): DeclarationChange[] {
  const [oldNames, newNames] = [namesOf(releases.before), namesOf(releases.after)];
  const changes: DeclarationChange[] = [];
  for (const [name, old] of oldNames) {
    const current = newNames.get(name);
    if (!current) {
      changes.push({ ...describe(name, old, "removed"), ...aliasOf(name, old), breaking: true });
    } else if (old.final === name) {
      const target = newNames.get(current.final) ?? current;
      const details = compareDeclarations(releases, old, target);
      if (current.final !== name) changes.push({ ...describe(current.final, target, "renamed", details), from: name });
      else if (details.length > 0) changes.push(describe(name, current, "changed", details));
    } else if (!sameName(releases, old.final, current.final)) {
      // An alias that stands for something else now is as safe as the two things are alike.
      const breaking = compareDeclarations(releases, old, current).some((detail) => detail.breaking);
      const text = `stood for ${old.final}, now ${current.final === name ? "is a declaration of its own" : `for ${current.final}`}`;
      changes.push(describe(name, current, "changed", [{ aspect: "value", text, breaking }]));
    }
  }
  const renamed = new Set(changes.flatMap(({ change, name }) => (change === "renamed" ? name : [])));
  for (const [name, current] of newNames) {
    if (oldNames.has(name) || renamed.has(name)) continue;
    changes.push({ ...describe(name, current, "added"), ...aliasOf(name, current) });
  }
  return changes.sort((a, b) => compareNames(a.name, b.name) || compareNames(a.from ?? "", b.from ?? ""));
}

function describe(
  name: string,
  named: Named,
  change: DeclarationChange["change"],
  details: readonly Detail[] = [],
): DeclarationChange {
  const kind = named.declaration?.kind ?? "alias";
  const provider = kind === "extension" || kind === "version" ? name : (named.providedBy[0]?.[0] ?? null);
  return { kind, name, change, breaking: details.some(({ breaking }) => breaking), provider, details };
}

function aliasOf(name: string, { final }: Named): { aliasOf?: string } {
  return final === name ? {} : { aliasOf: final };
}
