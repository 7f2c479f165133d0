import { mapTable, sortedSet } from "../../ir/build.js";
import { finalName, groupBy, lookup } from "../../ir/lookup.js";
import type { Ir, Struct } from "../../ir/types.js";
import type { Fragment } from "../fragment.js";
import { typeNames, upperNames } from "../prose.js";

/** Fills in `sType` and `extends`. Either struct's page may say that one extends the other. */
export function withChains(ir: Ir, fragments: readonly Pick<Fragment, "subject" | "extendedBy">[]): Ir {
  const sTypes = new Map<string, string | undefined>();
  const links = fragments.flatMap(({ subject, extendedBy }) =>
    subject === null ? [] : extendedBy.map((child) => ({ parent: subject, child })),
  );
  for (const vuid of Object.keys(ir.rules)) {
    const rule = vuid.endsWith("-sType-sType") || vuid.endsWith("-pNext-pNext") ? lookup(ir.rules, vuid) : undefined;
    if (rule === undefined) continue;
    if (vuid.endsWith("-sType")) sTypes.set(rule.owner, upperNames(rule.text)[0]);
    else for (const child of typeNames(rule.text)) links.push({ parent: rule.owner, child });
  }
  const parents = groupBy(links, ({ child }) => finalName(ir, child));
  const byLetters = new Map(
    Object.keys(lookup(ir.enums, "VkStructureType")?.values ?? {}).map((name) => [letters(name), name]),
  );
  // A struct that only drivers fill in may have no rule. Its enumerator is then the one that spells its name.
  const spelled = ({ name, members }: Struct) =>
    members[0]?.name === "sType" ? byLetters.get(letters(`VK_STRUCTURE_TYPE_${name.slice(2)}`)) : undefined;
  return {
    ...ir,
    structs: mapTable(ir.structs, (struct) => {
      const sType = struct.sType ?? sTypes.get(struct.name) ?? spelled(struct);
      const stated = parents.get(struct.name)?.map(({ parent }) => finalName(ir, parent)) ?? [];
      return {
        ...struct,
        sType: sType === undefined ? null : finalName(ir, sType),
        extends: sortedSet([...struct.extends, ...stated]),
      };
    }),
  };
}

function letters(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}
