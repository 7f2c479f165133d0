import { tableOf } from "../../ir/build.js";
import type { Enum, Prose } from "../../ir/types.js";
import type { CEnumerator } from "../c/declarations.js";
import { providersIn } from "./providers.js";

/** The comment by which a listing marks a member or an enumerator as one not to use. */
export function deprecationIn(comments: readonly string[]): { deprecated?: Prose } {
  const deprecated = comments.find((comment) => /^\w+ is (?:an? )?(?:legacy|deprecated)/.test(comment));
  return deprecated === undefined ? {} : { deprecated };
}

/** An alias of a name that the listing lacks has no value, and is left out. */
export function enumeratorsOf(
  declared: readonly CEnumerator[],
  docs: ReadonlyMap<string, Prose>,
): Pick<Enum, "values" | "enumerators"> {
  const byName = new Map(declared.map((enumerator) => [enumerator.name, enumerator]));
  const resolved = [...byName.values()].flatMap((enumerator) => {
    const target = followAliases(enumerator, byName);
    return target ? [{ ...enumerator, target }] : [];
  });
  return {
    values: tableOf(resolved.map(({ name, target }) => [name, String(target.value)])),
    enumerators: resolved.map(({ name, comments, target }) => ({
      name,
      ...(target.name === name ? {} : { aliasOf: target.name }),
      providedBy: providersIn(comments),
      doc: docs.get(name) ?? "",
      ...deprecationIn(comments),
    })),
  };
}

/** The listing of 64-bit flags repeats the value where an enumeration would name its alias. */
export function withAliasesByValue(bits: readonly CEnumerator[]): CEnumerator[] {
  const originals = new Map<bigint | string, CEnumerator>();
  for (const bit of bits) {
    const rival = originals.get(bit.value);
    if (rival === undefined || standing(bit) > standing(rival)) originals.set(bit.value, bit);
  }
  return bits.map((bit) => {
    const original = originals.get(bit.value) ?? bit;
    return original === bit ? bit : { ...bit, value: original.name };
  });
}

/** Names are promoted from a vendor's tag to EXT, to KHR and at last to none. */
function standing({ name }: CEnumerator): number {
  return /_(BIT|NONE)$/.test(name) ? 3 : name.endsWith("_KHR") ? 2 : name.endsWith("_EXT") ? 1 : 0;
}

/** A name is promoted a few times at most; a longer chain is a cycle. */
const LONGEST_CHAIN = 16;

function followAliases(start: CEnumerator, byName: ReadonlyMap<string, CEnumerator>): CEnumerator | undefined {
  let current: CEnumerator | undefined = start;
  for (let step = 0; typeof current?.value === "string"; step++) {
    current = step < LONGEST_CHAIN ? byName.get(current.value) : undefined;
  }
  return current;
}
