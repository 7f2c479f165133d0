import { compareNames, groupBy, rulesIndex } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { textHash } from "../../runtime/validation/hash.js";
import type { Diagnostic } from "../../support/diagnostic.js";
import { crossCheck } from "./against.js";
import { DEFECT_TITLES, type Audit, type Defect } from "./defect.js";
import { References } from "./references.js";
import { fieldFaults, textFaults } from "./rules.js";

export interface AuditOptions {
  /** The registry of the same release, to check declarations against. */
  readonly against?: Ir;
  /** What loading the input warned of. An IR cannot show that two pages disagreed, or that a VUID came twice. */
  readonly warnings?: readonly Diagnostic[];
}

/** The defects of the input itself. */
export function auditSpec(ir: Ir, { against, warnings = [] }: AuditOptions = {}): Audit {
  const references = new References(ir);
  const { partial } = references;
  const defects = [
    ...ruleDefects(ir, references),
    ...references.inDeclarations(),
    ...repeatedRules(ir),
    // A warning about no file and no entity is about the input's extent, as when types are left undefined.
    ...warnings.filter(({ file, place }) => file ?? place).map(warningDefect),
    ...(against ? crossCheck(ir, against, partial) : []),
  ];
  const order = Object.keys(DEFECT_TITLES);
  defects.sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind) || compareNames(a.subject, b.subject));
  return { specVersion: ir.specVersion, partial, defects };
}

function ruleDefects(ir: Ir, references: References): Defect[] {
  const declared = [
    ...Object.values(ir.commands).map(({ params }) => params),
    ...Object.values(ir.structs).map(({ members }) => members),
  ];
  const everyField = new Set(declared.flat().map(({ name }) => name));
  const found = [...rulesIndex(ir).values()].flat().flatMap(([vuid, rule]) =>
    [...textFaults(rule), ...fieldFaults(ir, rule, everyField), ...references.inRule(rule.text)].map((fault) => ({
      ...fault,
      vuid,
      rule,
    })),
  );
  return [...groupBy(found, ({ kind, message }) => `${kind} ${message}`).values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const also = [...new Set(rest.map(({ vuid }) => vuid))].filter((vuid) => vuid !== first.vuid);
    return { kind: first.kind, subject: first.vuid, message: first.message, file: first.rule.source, also };
  });
}

/** One owner's rules that say the same under two VUIDs. */
function repeatedRules(ir: Ir): Defect[] {
  const repeats = [...rulesIndex(ir).values()].flatMap((rules) => {
    const whole = rules.filter(([, rule]) => !rule.incomplete);
    return [...groupBy(whole, ([, { text }]) => textHash(text)).values()].flatMap(([first, ...rest]) =>
      rest.map(([vuid, { source }]) => ({ vuid, source, original: first?.[0].split("-").slice(2).join("-") })),
    );
  });
  return [...groupBy(repeats, ({ vuid, original }) => `${vuid.split("-").at(-1)} ${original}`).values()].flatMap(
    ([first, ...rest]) =>
      first
        ? {
            kind: "duplicate" as const,
            subject: first.vuid,
            message: `it repeats its owner's rule ${first.original}`,
            file: first.source,
            also: rest.map(({ vuid }) => vuid),
          }
        : [],
  );
}

function warningDefect({ file, place, cause }: Diagnostic): Defect {
  const kind = place?.startsWith("VUID-") ? "duplicate" : "input";
  return { kind, subject: place ?? file ?? "the input", message: cause, file: file ?? null, also: [] };
}
