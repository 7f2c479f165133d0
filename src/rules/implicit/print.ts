import type { Count, Element, ImplicitCheck, ValueCheck } from "./types.js";

/** A check on one line, in the notation of the explicit rules' predicates. */
export function printImplicit(check: ImplicitCheck): string {
  switch (check.kind) {
    case "value":
      return printValue(check);
    case "sType":
      return `sType == ${check.enumerator}`;
    case "chain":
      return check.allowed.length === 0 ? "not pNext" : `every link in pNext: link in {${check.allowed.join(", ")}}`;
    case "unique":
      return `unique(pNext.sType)${check.except.length > 0 ? ` except {${check.except.join(", ")}}` : ""}`;
    case "positive":
      return `${check.when.length > 0 ? `${check.when.join(" or ")} => ` : ""}${check.path.join(".")} > 0`;
    case "zero":
      return `${check.member} == 0`;
    case "nonZero":
      return `${check.member} != 0`;
    case "parent":
      return `ancestor(${check.child.name}, ${check.parent.type}) == ${check.parent.name}`;
    case "commonParent":
      return `same ${check.type} of {${check.members.map(({ name }) => name).join(", ")}}`;
    case "queueFlags":
      return `queueFlags(${check.of.name}) has any ${check.flags.join(" | ")}`;
    case "renderPass":
    case "videoCoding":
      return `${check.inside ? "" : "not "}inside(${check.member}, ${check.kind})`;
    case "recording":
    case "primary":
    case "notSuspended":
    case "hasQueues":
      return `${check.kind}(${check.member})`;
  }
}

function printValue({ field, union, selector, form, element, optional }: ValueCheck): string {
  const name = union === null ? field.name : `${union}.${field.name}`;
  const conditions = [selector && `${selector.member} in {${selector.values.join(", ")}}`, optional && name];
  const type = printElement(element);
  const shape =
    form.kind === "value"
      ? type
      : "count" in form
        ? `${form.kind}(${printCount(form.count)}${form.kind === "bytes" ? "" : `, ${type}`})`
        : `${form.kind}(${type})`;
  return [...conditions.filter(Boolean), `${name} is ${shape}`].join(" => ");
}

function printCount(count: Count): string {
  if (count.kind === "field") return count.path.join(".") + (count.divisor > 1 ? ` / ${count.divisor}` : "");
  return count.kind === "fixed" ? String(count.count) : "?";
}

function printElement(element: Element): string {
  if (!("name" in element)) return element.kind;
  return `${element.kind} ${element.name}${element.kind === "handle" && element.nullable ? " or null" : ""}`;
}
