import { resolveType } from "../../ir/resolve.js";
import type { Field, Ir } from "../../ir/types.js";
import { plainText } from "../prose.js";
import type { Evidence, RuleBook } from "./evidence.js";

type Presence = Pick<Field, "optional" | "optionalElements" | "unchecked">;

const REQUIRED: Presence = { optional: false };
const OPTIONAL: Presence = { optional: true };

/** Whether a field may be zero, and whether any rule vouches for what it holds. */
export function presenceOf(ir: Ir, book: RuleBook, field: Field, evidence: Evidence): Presence {
  const { name, type } = field;
  if (name === "sType") return REQUIRED;
  if (name === "pNext" || type.kind === "array") return OPTIONAL;
  const { parameter } = evidence;
  const isGuarded =
    parameter?.startsWith(`If ${name} is not `) === true || parameter?.includes(` if ${name} is not `) === true;

  if (type.kind === "pointer") {
    if (parameter === undefined) return unruled(field, evidence);
    // "If count is not 0, pItems must be …" lets the array be null only with its count, which is not optional.
    const optional = parameter.includes(` ${name} is not NULL`);
    const hasNullElements = / or VK_NULL_HANDLE /.test(parameter) && mayBeHandles(ir, field);
    return hasNullElements ? { optional, optionalElements: true } : { optional };
  }

  const resolved = resolveType(ir, type.name);
  if (isGuarded) return OPTIONAL;
  if (evidence.implicit("requiredbitmask") !== undefined) return REQUIRED;
  if (/^\S+ must/.test(evidence.implicit("arraylength") ?? "") || isDemanded(name, evidence)) return REQUIRED;
  if (evidence.implicit("zerobitmask") !== undefined || parameter?.includes("valid combination")) return OPTIONAL;
  switch (resolved.kind) {
    case "handle":
    case "function":
      return parameter === undefined ? { optional: true, unchecked: true } : REQUIRED;
    case "enum":
      if (parameter === undefined) return { optional: true, unchecked: true };
      return { optional: Object.values(resolved.enum.values).includes("0") };
    case "flags":
      return { optional: true, unchecked: true };
    case "struct":
      // Whether it may be all zeros depends on its own members, and is settled once they are known.
      return parameter === undefined && book.hasImplicitRules(resolved.struct.name)
        ? { optional: true, unchecked: true }
        : OPTIONAL;
    default:
      return { optional: parameter === undefined };
  }
}

function mayBeHandles(ir: Ir, { type }: Field): boolean {
  if (type.kind !== "pointer" || type.to.kind !== "named") return true;
  return ["handle", "opaque"].includes(resolveType(ir, type.to.name).kind);
}

/** Whether an explicit rule with no condition forbids zero, in the field or in a member of it. */
function isDemanded(name: string, { explicit }: Evidence): boolean {
  const forbidsZero = /^(?:\.\w+)? must (?:be greater than 0|not be (?:0|NULL|VK_NULL_HANDLE))$/;
  return explicit().some((text) => text.startsWith(name) && forbidsZero.test(text.slice(name.length)));
}

/** A pointer that has no implicit rule. */
function unruled(field: Field, evidence: Evidence): Presence {
  const { name } = field;
  const rules = evidence.explicit();
  const demand = rules.find((text) => text.startsWith(`${name} must be a valid pointer`));
  if (demand !== undefined) {
    return /\bNULL\b|VK_NULL_HANDLE/.test(demand) ? { optional: false, optionalElements: true } : REQUIRED;
  }
  const optional =
    /\b(?:is|either|be|or|if) NULL\b|\bis not NULL\b|\bis an optional\b/.test(plainText(field.doc)) ||
    rules.some((text) => text.includes(` ${name} is not NULL`) || text.includes(` ${name} is NULL`));
  return { optional, unchecked: true };
}
