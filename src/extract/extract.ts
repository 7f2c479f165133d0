import { byName, tableOf } from "../ir/build.js";
import type { Page } from "../pages/page.js";
import type { Diagnostic } from "../support/diagnostic.js";
import type { Fragment } from "./fragment.js";
import { extractEntities } from "./page/entities.js";
import { extractExtension, extractVersion, introducedNames, isExtensionName } from "./page/features.js";
import { declarationsOn } from "./page/listings.js";
import { extractRules } from "./page/rules.js";
import { readText } from "./page/sections.js";
import { isIdentifier } from "./prose.js";

export type { Fragment } from "./fragment.js";

/** What one page defines. Throws an `InputError` if the listing that declares its subject is damaged. */
export function extractPage(page: Page, file: string): Fragment {
  const { definitions, introduces = [], ...subject } = extractSubject(page, file);
  const warnings: Diagnostic[] = [];
  const rules = tableOf(extractRules(page, file, (warning) => warnings.push(warning)));
  const tables = Object.entries({ ...definitions, rules });
  return {
    file,
    specVersion: page.specVersion !== null && /^\d+\.\d+\.\d+$/.test(page.specVersion) ? page.specVersion : null,
    ...subject,
    definitions: Object.fromEntries(tables.filter(([, table]) => Object.keys(table).length > 0)),
    extendedBy: page.facts.extendedBy?.filter(isIdentifier) ?? [],
    introduces,
    warnings,
  };
}

type Subject = Pick<Fragment, "subject" | "definitions" | "undeclared"> & Partial<Pick<Fragment, "introduces">>;

function extractSubject(page: Page, file: string): Subject {
  const { name, redirect } = page;
  if (redirect !== null) {
    const isAlias = name !== null && name !== redirect && isIdentifier(name) && isIdentifier(redirect);
    return { subject: name, definitions: isAlias ? { aliases: tableOf([[name, redirect]]) } : {} };
  }
  const version = name === null ? undefined : extractVersion(name, page);
  if (version)
    return { subject: name, definitions: { versions: byName([version]) }, introduces: introducedNames(page) };
  if (name !== null && isExtensionName(name)) {
    const { extension, constants } = extractExtension(name, page);
    const definitions = { extensions: byName([extension]), constants: byName(constants) };
    return { subject: name, definitions, introduces: introducedNames(page) };
  }
  const declarations = declarationsOn(page, file);
  if (declarations.length === 0 && name?.startsWith("VK_")) {
    const { description, deprecated } = readText(page, new Set());
    return {
      subject: name,
      definitions: {},
      undeclared: { name, summary: page.summary, description, ...(deprecated && { deprecated }) },
    };
  }
  return { subject: name ?? declarations[0]?.name ?? null, definitions: extractEntities(page, declarations) };
}
