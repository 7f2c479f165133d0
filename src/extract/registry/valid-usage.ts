import { z } from "zod";
import type { Prose, Rule } from "../../ir/types.js";
import { htmlToProse } from "../../pages/html/content.js";
import { InputError } from "../../support/diagnostic.js";
import { parseJson } from "../../support/json.js";
import type { Warn } from "../fragment.js";
import { extractRules } from "../page/rules.js";

const validUsageSchema = z.object({
  "version info": z.object({ "api version": z.string().optional() }).optional(),
  // By owner, and then by the condition on versions and extensions under which the rules are in the specification.
  validation: z.record(z.string(), z.record(z.string(), z.array(z.object({ vuid: z.string(), text: z.string() })))),
});

export interface ValidUsage {
  readonly specVersion: string | null;
  readonly rules: ReadonlyMap<string, Rule>;
}

/** The rules of `validusage.json` as a specification with every extension has them. */
export function readValidUsage(text: string, file: string, warn: Warn): ValidUsage {
  const data = parse(text, file);
  const proseByHtml = new Map<string, Prose>();
  const proseOf = (html: string) => {
    const prose = proseByHtml.get(html) ?? htmlToProse(`<p>${expandLeftovers(html)}</p>`, file);
    proseByHtml.set(html, prose);
    return prose;
  };
  const blocks = Object.values(data.validation).flatMap((byCondition) =>
    Object.entries(byCondition)
      .flatMap(([condition, rules]) => (holdsWithEverything(condition) ? rules : []))
      .map(({ vuid, text }) => ({ kind: "rule" as const, vuid, text: proseOf(text) })),
  );
  const rules = extractRules(
    { name: null, summary: "", specVersion: null, redirect: null, blocks, facts: {} },
    file,
    warn,
  );
  return { specVersion: data["version info"]?.["api version"] ?? null, rules };
}

function parse(text: string, file: string): z.infer<typeof validUsageSchema> {
  const { data, error } = validUsageSchema.safeParse(parseJson(text, file));
  if (data) return data;
  const [issue] = error.issues;
  throw new InputError({
    file,
    place: issue?.path.join("."),
    cause: `${issue?.message}`,
    remedy: "Take the file from the Vulkan SDK again.",
  });
}

/** Evaluates `(A,B)+!(C)` with every name true. `,` is or, `+` is and, and `core` is just another name. */
function holdsWithEverything(condition: string): boolean {
  const flat = (text: string) =>
    text.split(",").some((term) => term.split("+").every((atom) => ["1", "!0"].includes(atom)));
  let rest = condition.replace(/\s/g, "").replace(/\w+/g, "1");
  for (let previous = ""; previous !== rest;) {
    previous = rest;
    rest = rest.replace(/\(([^()]*)\)/g, (_, inner: string) => (flat(inner) ? "1" : "0"));
  }
  return flat(rest);
}

/** Asciidoctor attributes for mere typography, which older files hold unexpanded. */
const ATTRIBUTES = new Map(
  Object.entries({
    times: "×",
    leq: "≤",
    geq: "≥",
    neq: "≠",
    plus: "+",
    lceil: "⌈",
    rceil: "⌉",
    lfloor: "⌊",
    rfloor: "⌋",
    YCbCr: "Y′CBCR",
    ibit: "_i_",
    ExecutionModel: "<code>Execution</code> <code>Model</code>",
    ExecutionMode: "<code>Execution</code> <code>Mode</code>",
    StorageClass: "<code>Storage</code> <code>Class</code>",
  }),
);

/** Renders the source markup that older files let through: `{times}` and `pname:size`. */
function expandLeftovers(html: string): string {
  return html
    .replace(/\\\(.*?\\\)|\{(\w+)\}/g, (all, name?: string) => ATTRIBUTES.get(name ?? "") ?? all)
    .replace(/\b[efpst](?:name|link):(\w+)/g, "<code>$1</code>");
}
