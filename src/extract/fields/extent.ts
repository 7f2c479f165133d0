import { innerName } from "../../ir/lookup.js";
import { arraySize, isNamed, resolveType } from "../../ir/resolve.js";
import type { CType, Extent, Field, Ir } from "../../ir/types.js";
import { LOST_FORMULA } from "../../pages/prose.js";
import { firstSentence, isIdentifier, plainText } from "../prose.js";
import type { Evidence } from "./evidence.js";

const ONE: Extent = { kind: "one" };
const UNKNOWN: Extent = { kind: "unknown" };
const ZERO_TERMINATED: Extent = { kind: "zeroTerminated" };

/** A count is a sibling, or a path from one. */
const PATH = String.raw`(\w+(?:(?:->|::|\.)\w+)*)`;
/** `count`, `size / 4`, `⌈samples / 32⌉` or `2 × VK_UUID_SIZE` */
const COUNT = new RegExp(
  String.raw`(?:array of|pointer to) (?:at least )?⌈?${PATH}(?: / ([1-9]\d{0,3})| × (\w+))?`,
  "g",
);

/** The field's type with how far each pointer reaches, and how much of an array is in use. */
export function withExtents(ir: Ir, field: Field, siblings: readonly Field[], evidence: Evidence): CType {
  const { type } = field;
  if (type.kind === "named") return type;
  if (type.kind === "array") {
    const extent = isNamed(type.of, "char") ? ZERO_TERMINATED : usedPart(field, siblings);
    return extent ? { ...type, extent } : type;
  }
  const extent = field.name === "pNext" ? ONE : outerExtent(ir, field, siblings, evidence);
  if (type.to.kind !== "pointer") return { ...type, extent };
  const target = type.to.to;
  const pointsToOne = extent.kind === "one" || /valid pointers to/.test(evidence.parameter ?? "");
  const inner = isNamed(target, "char") ? ZERO_TERMINATED : pointsToOne && !isNamed(target, "void") ? ONE : UNKNOWN;
  return { ...type, extent, to: { ...type.to, extent: inner } };
}

/** The implicit rule is trusted first, then an explicit one, then the descriptions. */
function outerExtent(ir: Ir, field: Field, siblings: readonly Field[], { parameter, explicit }: Evidence): Extent {
  const target = field.type.kind === "pointer" ? field.type.to : field.type;
  const single = isNamed(target, "char") ? ZERO_TERMINATED : isNamed(target, "void") ? UNKNOWN : ONE;
  if (parameter !== undefined && !parameter.includes("array of") && single !== UNKNOWN) return single;
  const demand = ` ${field.name} must be a valid pointer to an array of`;
  const doc = plainText(field.doc);
  const demanded = () =>
    explicit().flatMap((text) =>
      ` ${text}`
        .split(demand)
        .slice(1, 2)
        .map((rest) => `array of${rest}`),
    );
  const stated =
    countIn(ir, parameter ?? "", field, siblings) ??
    demanded()
      .map((text) => countIn(ir, text, field, siblings))
      .find(Boolean) ??
    countIn(ir, firstSentence(doc), field, siblings) ??
    countThatNames(ir, field, siblings) ??
    (isNamed(target, "void") ? sizeByName(field, siblings) : undefined);
  if (stated) return stated;
  const isArray =
    parameter?.includes("array of") ||
    (target.kind === "pointer" && target.const) ||
    /\b(?:an array|a list|a table) of\b/.test(firstSentence(doc));
  if (!isArray) return single;
  // A formula that the page lost is no plain count, whatever stands before the array.
  const count = parameter?.includes(LOST_FORMULA) ? undefined : countByName(field, siblings);
  return count === undefined ? UNKNOWN : { kind: "counted", by: count.name };
}

/** "… an array of viewportCount structures" */
function countIn(ir: Ir, text: string, field: Field, siblings: readonly Field[]): Extent | undefined {
  for (const [, path = "", divisor, factor] of text.matchAll(COUNT)) {
    if (factor !== undefined) {
      const count = (arraySize(ir, path) ?? NaN) * (arraySize(ir, factor) ?? NaN);
      return Number.isSafeInteger(count) && count > 0 ? { kind: "fixed", count } : UNKNOWN;
    }
    const steps = path.split(/->|::|\./);
    const root = siblings.find((sibling) => sibling !== field && sibling.name === steps[0]);
    if (root === undefined || !steps.every(isIdentifier)) continue;
    const by = steps.join(".");
    if (divisor !== undefined) return { kind: "divided", by, divisor: Number(divisor) };
    if (steps.length > 1 || mayCount(root)) return { kind: "counted", by };
  }
  return undefined;
}

function mayCount({ type }: Field): boolean {
  return /^(?:u?int(?:16|32|64)_t|size_t|VkDeviceSize)$/.test(innerName(type)) && type.kind !== "array";
}

/** A sibling described as "the number of elements in pItems", or as "the size in bytes of pData". */
function countThatNames(ir: Ir, field: Field, siblings: readonly Field[]): Extent | undefined {
  const count = siblings.find((sibling) => {
    if (sibling === field || !mayCount(sibling) || !/(?:count|size)$/i.test(sibling.name)) return false;
    const sentence = firstSentence(sibling.doc);
    return sentence.includes(`\`${field.name}\``) && /\b(?:number|length|size|count)\b/.test(sentence);
  });
  if (count === undefined) return undefined;
  const element = resolveType(ir, innerName(field.type));
  const inBytes = /\bin bytes\b/.test(firstSentence(count.doc));
  const divisor = inBytes && element.kind === "scalar" ? element.scalar.size : 1;
  return divisor > 1 ? { kind: "divided", by: count.name, divisor } : { kind: "counted", by: count.name };
}

/** The API puts a count before its arrays: `scissorCount` for `pScissors`, or else the nearest count before it. */
function countByName(field: Field, siblings: readonly Field[]): Field | undefined {
  const counts = siblings.slice(0, siblings.indexOf(field)).filter((one) => mayCount(one) && /Count$/.test(one.name));
  const plural = field.name.replace(/^p+/, "").toLowerCase();
  return counts.find(({ name }) => plural === `${name.slice(0, -"Count".length).toLowerCase()}s`) ?? counts.at(-1);
}

/** `dataSize` for `pData`. */
function sizeByName({ name }: Field, siblings: readonly Field[]): Extent | undefined {
  const size = siblings.find(
    (sibling) => mayCount(sibling) && `p${sibling.name}`.toLowerCase() === `${name}size`.toLowerCase(),
  );
  return size && { kind: "counted", by: size.name };
}

/** For a fixed array: "the first deviceCount elements", or a sibling that is "the number of valid elements" in it. */
function usedPart(field: Field, siblings: readonly Field[]): Extent | undefined {
  const first = /\bfirst `(\w+)` elements/.exec(field.doc)?.[1];
  const count = siblings.find(
    (sibling) =>
      sibling.type.kind === "named" &&
      mayCount(sibling) &&
      (sibling.name === first ||
        (/(?:Count|Size)$/.test(sibling.name) && firstSentence(sibling.doc).includes(`\`${field.name}\``))),
  );
  return count && { kind: "counted", by: count.name };
}

/** The sibling that is described as the stride between the elements of this array. */
export function strideOf(field: Field, siblings: readonly Field[]): string | undefined {
  if (field.type.kind !== "pointer" || field.type.extent.kind !== "counted" || isNamed(field.type.to, "void")) return;
  return siblings.find(
    ({ name, type, doc }) => type.kind === "named" && /stride$/i.test(name) && doc.includes(`\`${field.name}\``),
  )?.name;
}
