import { extractPage } from "../../src/extract/extract.js";
import { link } from "../../src/extract/link.js";
import { fieldsOf } from "../../src/ir/lookup.js";
import type { Ir } from "../../src/ir/types.js";
import type { Block, Page } from "../../src/pages/page.js";
import type { Diagnostic } from "../../src/support/diagnostic.js";

interface Parts extends Partial<Page> {
  readonly code?: string | readonly string[];
  readonly docs?: readonly string[];
  /** By what follows the page's name in the VUID. */
  readonly rules?: Readonly<Record<string, string>>;
}

export function page(name: string | null, { code = [], docs, rules = {}, blocks = [], ...rest }: Parts = {}): Page {
  const content: Block[] = [
    ...[code].flat().map((listing) => ({ kind: "listing" as const, code: listing })),
    ...(docs ? [{ kind: "list" as const, items: docs }] : []),
    ...blocks,
    ...Object.entries(rules).map(([id, text]) => ({ kind: "rule" as const, vuid: `VUID-${name}-${id}`, text })),
  ];
  return { name, summary: "", specVersion: null, redirect: null, facts: {}, blocks: content, ...rest };
}

export function struct(name: string, members: string, parts: Parts = {}): Page {
  return page(name, { code: `typedef struct ${name} { ${members} } ${name};`, ...parts });
}

export function command(name: string, params: string, parts: Parts = {}): Page {
  return page(name, { code: `void ${name}(${params});`, ...parts });
}

export function enumeration(name: string, enumerators: string, parts: Parts = {}): Page {
  return page(name, { code: `typedef enum ${name} { ${enumerators} } ${name};`, ...parts });
}

/** Links pages as if they were the files `0.html`, `1.html` and so on. */
export function linked(...pages: Page[]): { ir: Ir; warnings: Diagnostic[] } {
  const warnings: Diagnostic[] = [];
  const fragments = pages.map((one, index) => extractPage(one, `${index}.html`));
  return { ir: link(fragments, (warning) => warnings.push(warning)), warnings };
}

export function fieldOf(ir: Ir, owner: string, name: string) {
  return fieldsOf(ir, owner)!.find((field) => field.name === name)!;
}
