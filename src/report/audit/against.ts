import { lookup } from "../../ir/lookup.js";
import type { Field, Ir, Member } from "../../ir/types.js";
import { namesOf, type Declaration } from "../diff/declarations.js";
import { listDifference, sameName, sameType, typeText, type Releases } from "../diff/releases.js";
import type { Defect } from "./defect.js";

/** Where the pages' declarations disagree with the registry's. With `partial`, what the pages lack is no defect. */
export function crossCheck(pages: Ir, registry: Ir, partial: boolean): Defect[] {
  const sides: Releases = { before: pages, after: registry };
  const [inPages, inRegistry] = [namesOf(pages), namesOf(registry)];
  const defects: Defect[] = [];
  const report = (subject: string, message: string) =>
    defects.push({ kind: "mismatch", subject, message, file: null, also: [] });

  for (const [name, ours] of inPages) {
    const theirs = inRegistry.get(name);
    if (!isApiName(name)) continue;
    // A listing gives some aliases of enumerators and constants as plain values.
    const isValue = ours.declaration?.kind === "enumerator" || ours.declaration?.kind === "constant";
    if (!theirs) {
      report(name, "the registry does not define it");
    } else if (ours.final !== theirs.final && !isValue) {
      report(name, disagreement("it stands for", ours.final, theirs.final));
    } else if ((ours.final === name || ours.final !== theirs.final) && ours.declaration && theirs.declaration) {
      for (const message of compare(sides, ours.declaration, theirs.declaration)) report(name, message);
    }
  }
  for (const [name, { declaration, providedBy }] of partial ? [] : inRegistry) {
    // What no version or extension provides belongs to other headers, such as those of the video codecs.
    if (!inPages.has(name) && isApiName(name) && providedBy.length > 0) {
      report(name, `no page defines this ${declaration?.kind ?? "alias"} of ${providedBy[0]?.join(" with ")}`);
    }
  }
  return defects;
}

/** Window systems and video codecs define their own types. */
const isApiName = (name: string) => /^(?:PFN_)?vk/i.test(name);

function disagreement(what: string, ours: unknown, theirs: unknown): string {
  return `${what} ${ours} in the pages, but ${theirs} in the registry`;
}

/** Null or undefined on either side means that it does not say. */
function differ(what: string, ours: unknown, theirs: unknown): string[] {
  return (ours ?? theirs) === (theirs ?? ours) ? [] : [disagreement(what, ours, theirs)];
}

function compare(sides: Releases, ours: Declaration, theirs: Declaration): string[] {
  const lists = (what: string, a: readonly string[], b: readonly string[]) => {
    const { gained, lost } = listDifference(sides, a, b);
    return [
      ...(lost.length > 0 ? [`only the pages have ${lost.join(", ")} among ${what}`] : []),
      ...(gained.length > 0 ? [`only the registry has ${gained.join(", ")} among ${what}`] : []),
    ];
  };
  if (ours.kind === "struct" && theirs.kind === "struct") {
    const [a, b] = [ours.entity, theirs.entity];
    // It may be the parent's page that says so.
    const parents = b.extends.filter((parent) => lookup(sides.before.structs, parent) ?? a.extends.includes(parent));
    return [
      ...compareFields(sides, a.members, b.members),
      ...differ("its size is", a.size, b.size),
      ...(a.sType && b.sType && sameName(sides, a.sType, b.sType) ? [] : differ("its sType is", a.sType, b.sType)),
      ...lists("what it extends", a.extends, parents),
    ];
  }
  if (ours.kind === "command" && theirs.kind === "command") {
    const [a, b] = [ours.entity, theirs.entity];
    const stated = (what: string, x: readonly string[], y: readonly string[]) =>
      x.length > 0 && y.length > 0 ? lists(what, x, y) : [];
    return [
      ...compareFields(sides, a.params, b.params),
      ...(sameType(sides, a.returns, b.returns) ? [] : differ("it returns", typeText(a.returns), typeText(b.returns))),
      ...stated("its success codes", a.successCodes, b.successCodes),
      ...stated("its error codes", a.errorCodes, b.errorCodes),
      ...stated("its queue types", a.queueTypes, b.queueTypes),
      ...stated("its command buffer levels", a.bufferLevels, b.bufferLevels),
      ...differ("its render pass scope is", a.renderPassScope, b.renderPassScope),
    ];
  }
  if (ours.kind === "functionPointer" && theirs.kind === "functionPointer") {
    return compareFields(sides, ours.entity.params, theirs.entity.params);
  }
  if (ours.kind === "enumerator" && theirs.kind === "enumerator") {
    const [a, b] = [ours, theirs].map(({ parent, entity }) => lookup(parent.values, entity.name));
    return differ("its value is", a, b);
  }
  if (ours.kind === "constant" && theirs.kind === "constant")
    return differ("its value is", ours.entity.value, theirs.entity.value);
  if (ours.kind === "flags" && theirs.kind === "flags")
    return differ("its width is", ours.entity.width, theirs.entity.width);
  // Listings spell some constants as macros.
  return [ours.kind, theirs.kind].sort().join() === "constant,macro"
    ? []
    : differ("its kind is", ours.kind, theirs.kind);
}

function compareFields(
  sides: Releases,
  ours: readonly (Field & Partial<Member>)[],
  theirs: readonly (Field & Partial<Member>)[],
): string[] {
  const [a, b] = [ours, theirs].map((fields) => `(${fields.map(({ name }) => name).join(", ")})`);
  if (a !== b) return [disagreement("it has", a, b)];
  return ours.flatMap((field, index) => {
    const other = theirs[index] ?? field;
    return [
      ...(sameType(sides, field.type, other.type)
        ? []
        : differ(`${field.name} is`, typeText(field.type), typeText(other.type))),
      ...differ(`the width of ${field.name} is`, field.bits ?? "whole", other.bits ?? "whole"),
      // The pages' sentences give some lengths that the registry has no attribute for.
      ...(other.length === null
        ? []
        : differ(`the length of ${field.name} is`, field.length ?? "not stated", other.length)),
    ];
  });
}
