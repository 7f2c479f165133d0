import { sortedSet } from "../../ir/build.js";
import { finalName, lookup } from "../../ir/lookup.js";
import { arraySize, isNamed, resolveType } from "../../ir/resolve.js";
import type { CType, Extent, Field, Ir } from "../../ir/types.js";
import { isWritten, withOutputs } from "../fields/direction.js";
import { ruleBook } from "../fields/evidence.js";
import { withExtents } from "../fields/extent.js";
import { requireNonZeroStructs } from "../fields/infer.js";
import { mapFields } from "../fields/map.js";
import { presenceOf } from "../fields/optional.js";
import { selectionOf } from "../fields/selection.js";
import { patchFields } from "../link/patch.js";
import { fieldElements } from "./declarations.js";
import { children, commaList, nameOf, textOf, type Element } from "./xml.js";

type Attributes = Element["attributes"];
type Presence = Pick<Field, "optional" | "optionalElements" | "unchecked">;

/** Gives fields what the registry's attributes say of them, with the meanings that those facts have for pages. */
export function withAttributes(ir: Ir, elements: readonly Element[]): Ir {
  const owners = new Map(elements.map((element) => [nameOf(element), element]));
  const selectors = new Map(
    elements.flatMap(fieldElements).flatMap((field) => {
      const { selector } = field.attributes;
      return selector ? children(field, "type").map((type) => [finalName(ir, textOf(type)), selector] as const) : [];
    }),
  );
  const book = ruleBook(ir);

  const attributed = mapFields(ir, (declared, owner, areParameters) => {
    const element = owners.get(owner);
    const stated = element ? fieldElements(element).map(({ attributes }) => attributes) : [];
    const typed = declared.map((field, index) => {
      const attributes = stated[index] ?? {};
      // Where the attributes leave a pointer to the explicit rules, those are read as they are for pages.
      const type =
        attributes.noautovalidity === "true" && attributes.len === undefined
          ? withExtents(ir, field, declared, book.evidence(owner, field))
          : withLen(ir, field, declared, attributes);
      return { ...field, type };
    });
    // No implicit rule is written for what only a driver fills in, or for a callback's arguments.
    const isUnruled = element?.attributes.returnedonly === "true" || lookup(ir.functionPointers, owner) !== undefined;
    return typed.map((field, index) => {
      const attributes = stated[index] ?? {};
      const selector = selectors.get(owner);
      const values = sortedSet(commaList(attributes.selection).map((value) => finalName(ir, value)));
      const selectedBy =
        selector && values.length > 0
          ? { member: selector, values }
          : selectionOf(ir, field, typed, book.evidence(owner, field));
      const isCount = typed.some(
        ({ type }, other) =>
          type.kind === "pointer" &&
          type.extent.kind === "counted" &&
          type.extent.by === field.name &&
          stated[other]?.noautovalidity !== "true",
      );
      const presence = statedPresence(
        ir,
        field,
        attributes,
        isCount,
        isUnruled || attributes.noautovalidity === "true",
      );
      const ruled =
        presence.unchecked && field.type.kind === "pointer"
          ? presenceOf(ir, book, field, book.evidence(owner, field))
          : presence;
      return {
        ...field,
        ...(ruled.unchecked ? presence : ruled),
        direction: isWritten(ir, field, areParameters) ? "out" : "in",
        ...(selectedBy && { selectedBy }),
        ...(attributes.stride && { stride: attributes.stride }),
      };
    });
  });
  // Patches are written against the pages, so one that the registry makes needless is not stale.
  return withOutputs(patchFields(requireNonZeroStructs(attributed), () => undefined));
}

/** `len` has an item for each level of pointer. Where it is LaTeX, `altlen` is the same in C. */
function withLen(
  ir: Ir,
  { name, type }: Field,
  siblings: readonly Field[],
  { len, altlen, optional }: Attributes,
): CType {
  const apply = (level: CType, [length, ...inner]: readonly string[]): CType => {
    if (level.kind === "named") return level;
    const stated = length === undefined ? undefined : extentOf(ir, length, siblings);
    if (level.kind === "array") {
      const extent = isNamed(level.of, "char") ? ({ kind: "zeroTerminated" } as const) : stated;
      return extent && extent.kind !== "unknown" ? { ...level, extent } : level;
    }
    const isOpaque = isNamed(level.to, "void") && name !== "pNext";
    const isArrayOfArrays = level !== type && type.kind === "pointer" && len !== undefined;
    // A driver fills in as many of these as another struct says. Taking them for one would let it overrun.
    const isUncounted = !level.const && optional === "true" && /Infos$/.test(name);
    const kind = isNamed(level.to, "char")
      ? "zeroTerminated"
      : isOpaque || isArrayOfArrays || isUncounted
        ? "unknown"
        : "one";
    return { ...level, extent: stated ?? { kind }, to: apply(level.to, inner) };
  };
  return apply(type, commaList(altlen ?? len));
}

function extentOf(ir: Ir, length: string, siblings: readonly Field[]): Extent {
  const text = length.replace(/\s/g, "").replace(/->|::/g, ".");
  if (text === "null-terminated") return { kind: "zeroTerminated" };
  if (text === "1") return { kind: "one" };
  const [, by = "", divisor] = /^\(?([\w.]+)(?:(?:\+\d+\))?\/([1-9]\d*))?$/.exec(text) ?? [];
  if (siblings.some(({ name }) => name === by.split(".")[0])) {
    return divisor ? { kind: "divided", by, divisor: Number(divisor) } : { kind: "counted", by };
  }
  const count = text.split("*").reduce((product, factor) => product * (arraySize(ir, factor) ?? NaN), 1);
  return Number.isSafeInteger(count) ? { kind: "fixed", count } : { kind: "unknown" };
}

function statedPresence(
  ir: Ir,
  { name, type }: Field,
  attributes: Attributes,
  isCount: boolean,
  isUnruled: boolean,
): Presence {
  const [optional = false, optionalElements] = commaList(attributes.optional).map((level) => level === "true");
  if (name === "sType") return { optional: false };
  if (name === "pNext" || type.kind === "array") return { optional: true };
  if (type.kind === "pointer") {
    const elements =
      optionalElements && type.extent.kind === "counted" && holdsNullables(ir, type.to) ? { optionalElements } : {};
    return { optional, ...elements, ...(isUnruled && { unchecked: true }) };
  }
  const resolved = resolveType(ir, type.name);
  switch (resolved.kind) {
    case "handle":
    case "function":
      return isUnruled ? { optional: true, unchecked: true } : { optional };
    case "flags":
      return isUnruled ? { optional: true, unchecked: true } : { optional: optional || resolved.flags.bits === null };
    case "enum":
      if (isUnruled) return { optional: true, unchecked: true };
      return { optional: optional || Object.values(resolved.enum.values).includes("0") };
    case "struct":
      return attributes.noautovalidity === "true" ? { optional: true, unchecked: true } : { optional: true };
    default:
      // The attribute is left off most numbers. It says something only of a count.
      return { optional: optional || isUnruled || !isCount };
  }
}

/** Of other elements, the attribute only says that they may be 0. */
function holdsNullables(ir: Ir, element: CType): boolean {
  return element.kind !== "named" || resolveType(ir, element.name).kind === "handle";
}
