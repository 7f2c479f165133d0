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

/** A name is promoted a few times at most; a longer chain is a cycle. */
const LONGEST_CHAIN = 16;

function followAliases(start: CEnumerator, byName: ReadonlyMap<string, CEnumerator>): CEnumerator | undefined {
  let current: CEnumerator | undefined = start;
  for (let step = 0; typeof current?.value === "string"; step++) {
    current = step < LONGEST_CHAIN ? byName.get(current.value) : undefined;
  }
  return current;
}
