import { groupBy } from "../../ir/lookup.js";
import type { Entity, Enum } from "../../ir/types.js";
import { integerLiteral } from "../c/expressions.js";
import type { Warn } from "../fragment.js";
import { enumeratorsOf } from "../page/enums.js";
import { docsOf, type Catalogue } from "./catalogue.js";
import { children, nameOf, skipped, type Element } from "./xml.js";

/** Each extension has a block of a thousand values, the first of which starts here. */
const FIRST_EXTENSION_VALUE = 1_000_000_000n;
const VALUES_PER_EXTENSION = 1000n;

/** Gives the function that joins an enumeration's own values with those that versions and extensions add. */
export function enumReader(roots: readonly Element[], catalogue: Catalogue, warn: Warn): (entity: Entity) => Enum {
  const blocks = new Map(roots.flatMap((root) => children(root, "enums")).map((block) => [nameOf(block), block]));
  const additions = groupBy(catalogue.requirements, ({ element }) => element.attributes.extends ?? []);

  return (entity) => {
    const block = blocks.get(entity.name);
    const own = block ? children(block, "enum") : [];
    const stated = [...own.map((element) => ({ element, holder: undefined })), ...(additions.get(entity.name) ?? [])];
    const elements = new Map<string, Element>();
    const declared = stated.flatMap(({ element, holder }) => {
      const name = nameOf(element);
      if (elements.has(name)) return [];
      const value = element.attributes.alias ?? valueOf(element, holder);
      if (value === undefined || !/^[A-Za-z_]\w*$/.test(name)) {
        warn(skipped(element, "its name or value is not understood"));
        return [];
      }
      elements.set(name, element);
      return { name, value, comments: [] };
    });
    // The C header, and so a page, lists aliases last.
    declared.sort((a, b) => Number(typeof a.value === "string") - Number(typeof b.value === "string"));
    const { values, enumerators } = enumeratorsOf(declared, new Map());
    return {
      ...entity,
      kind: block?.attributes.type === "bitmask" || entity.name.includes("FlagBits") ? "bits" : "enum",
      width: block?.attributes.bitwidth === "64" ? 64 : 32,
      values,
      enumerators: enumerators.map((enumerator) => {
        const element = elements.get(enumerator.name);
        const providedBy = element && own.includes(element) ? [] : catalogue.providersOf(enumerator.name);
        return { ...enumerator, providedBy, ...(element && docsOf(element)) };
      }),
    };
  };
}

function valueOf({ attributes }: Element, holder: Element | undefined): bigint | undefined {
  const { value, bitpos, offset, extnumber = holder?.attributes.number, dir } = attributes;
  if (value !== undefined) {
    const magnitude = integerLiteral(value.replace(/^-/, ""));
    return magnitude !== undefined && value.startsWith("-") ? -magnitude : magnitude;
  }
  const [bit, index, block] = [bitpos, offset, extnumber].map((text) => integerLiteral(text ?? ""));
  if (bit !== undefined) return bit < 64n ? 1n << bit : undefined;
  if (index === undefined || block === undefined) return undefined;
  return (FIRST_EXTENSION_VALUE + (block - 1n) * VALUES_PER_EXTENSION + index) * (dir === "-" ? -1n : 1n);
}
