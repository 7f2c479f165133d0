import { enumeratorIndex, fieldsOf, finalName, innerName, lookup } from "../../ir/lookup.js";
import { arraySize, resolveType } from "../../ir/resolve.js";
import type { Field, Ir } from "../../ir/types.js";
import { countOf, fieldNamed, formOf, resolvePath, type Site } from "./fields.js";
import { parseParameterSentence, parsePhrase, type Target } from "./sentence.js";
import { lacks, NOT_UNDERSTOOD, type Classification, type Count, type Element, type ValueCheck } from "./types.js";

/** "If n is not 0, p must be a valid pointer to an array of n valid T structures", and its hundred relatives. */
export function classifyParameter(site: Site): Classification {
  const { ir, fields } = site;
  const sentence = parseParameterSentence(site.sentence);
  const phrase = sentence && parsePhrase(sentence.phrase);
  if (!sentence || !phrase || sentence.member !== site.subject) return NOT_UNDERSTOOD;

  const union = fieldNamed(fields, sentence.union ?? undefined);
  const siblings = union ? fieldsOf(ir, innerName(union.type)) : fields;
  if (union && !siblings) return lacks(innerName(union.type));
  const field = siblings && fieldNamed(siblings, sentence.member);
  const { selector } = sentence;
  if (!field || (sentence.union && !union) || (selector && !fieldNamed(fields, selector.member))) return NOT_UNDERSTOOD;
  const missing = selector?.values.find((value) => !enumeratorIndex(ir).has(value));
  if (missing) return lacks(missing);

  const count = statedCount(site, field, sentence.phrase, phrase.count);
  // A condition on anything but the array's own count would be a clause that the check drops.
  const waiver = sentence.unlessZero?.split(/->|::|\./).join(".");
  if (waiver && !(count?.kind === "field" && count.path.join(".") === waiver)) return NOT_UNDERSTOOD;

  const { target } = phrase;
  const isValue = (target.noun === "string" && !count) || (target.noun === "pointer" && !isOutput(field));
  const form = isValue ? ({ kind: "value" } as const) : formOf(ir, fields, field, count);
  const check: ValueCheck = {
    kind: "value",
    field,
    union: union?.name ?? null,
    selector,
    form,
    element: elementOf(ir, field, target),
    optional: sentence.optional || (target.noun === "string" && field.type.kind === "array"),
  };
  return whyUnchecked(check, target) ?? { kind: "check", check };
}

/** An uncounted `void*` is memory that the caller gives, whichever way the data goes. */
function isOutput({ direction, type }: Field): boolean {
  return direction !== "in" && type.kind === "pointer" && type.to.kind === "pointer";
}

function statedCount({ ir, fields }: Site, field: Field, phrase: string, stated: string | null): Count | undefined {
  if (field.type.kind === "array") return phrase.includes("string") ? undefined : countOf(ir, fields, field);
  const declared = countOf(ir, fields, field);
  if (declared || !phrase.includes("an array of")) return declared;
  const path = stated === null ? undefined : resolvePath(ir, fields, stated);
  return path ? { kind: "field", path, divisor: 1 } : { kind: "unknown" };
}

function elementOf(ir: Ir, field: Field, target: Target): Element {
  const name = finalName(ir, innerName(field.type));
  const resolved = resolveType(ir, name);
  if (target.noun === "string")
    return { kind: "string", limit: (target.limit === null ? null : arraySize(ir, target.limit)) ?? null };
  if (resolved.kind === "struct") return { kind: "struct", name };
  if (target.noun === "pointer") return { kind: isOutput(field) ? "any" : "address" };
  if (target.noun === "handle")
    return target.valid ? { kind: "handle", name, nullable: target.nullable } : { kind: "any" };
  if (target.noun === "combination") {
    const bits = lookup(ir.enums, finalName(ir, target.type ?? ""));
    return bits ? { kind: "flags", name: bits.name } : { kind: "any" };
  }
  switch (resolved.kind) {
    case "enum":
      return target.valid && resolved.enum.enumerators.length > 0 ? { kind: "enum", name } : { kind: "number" };
    case "flags":
      return { kind: "number" };
    case "scalar":
    case "bool":
      return { kind: field.type.kind === "named" && target.valid ? "address" : "number" };
    case "function":
    case "address":
      return { kind: field.type.kind === "named" ? "address" : "any" };
    default:
      return { kind: "any" };
  }
}

/** Why no input could make this check fail, if that is so. */
function whyUnchecked(
  { field, form, element, optional, selector }: ValueCheck,
  target: Target,
): Classification | undefined {
  const name = target.type ?? innerName(field.type);
  if (form.kind === "output" && optional && element.kind !== "struct")
    return { kind: "structural", reason: "the output is returned, and may be null in a capture" };
  if (element.kind === "address" && (optional || (selector && form.kind === "value")))
    return { kind: "stub", reason: "what lies at an address is not tracked" };
  const tellsNothing = form.kind === "value" || form.kind === "inline" || (form.kind === "pointer" && optional);
  if (!tellsNothing) return undefined;
  if (element.kind === "number" && form.kind !== "pointer") return lacks(`the values of ${name}`);
  return element.kind === "any" ? lacks(name) : undefined;
}
