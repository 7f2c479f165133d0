import { lookup } from "../../ir/lookup.js";
import type { Format, MacroExpression, Provider } from "../../ir/types.js";
import { compareCallables, compareCommands } from "./command.js";
import type { Declaration, Named } from "./declarations.js";
import { compareFact, compareList, sameName, sameType, typeText, type Releases } from "./releases.js";
import { compareStructs } from "./struct.js";
import type { Detail } from "./types.js";

/** Constants and macros whose job is to count revisions, so that a new value is what their users expect. */
const REVISION = /_SPEC_VERSION$|_HEADER_VERSION(_COMPLETE)?$/;

/** How a declaration differs between two releases. Its documentation is not compared. */
export function compareDeclarations(releases: Releases, old: Named, current: Named): Detail[] {
  if (!old.declaration || !current.declaration) return [];
  const [was, is] = [old.declaration.entity.deprecated, current.declaration.entity.deprecated];
  const deprecation =
    is === undefined ? "no longer deprecated" : `now deprecated: ${is.replaceAll("`", "").replace(/\s+/g, " ")}`;
  return [
    ...compareKinds(releases, old.declaration, current.declaration),
    ...compareProviders(old.providedBy, current.providedBy),
    ...((was === undefined) === (is === undefined)
      ? []
      : [{ aspect: "deprecation", text: deprecation, breaking: false } as const]),
  ];
}

/** The SDK's index exports everything, so a name that moves to another file breaks nobody. */
function compareProviders(old: readonly Provider[], current: readonly Provider[]): Detail[] {
  if (old.length === 0 || current.length === 0) return [];
  const texts = (providers: readonly Provider[]) => providers.map((names) => names.toSorted().join(" with "));
  const only = (list: string[], other: string[]) => list.filter((text) => !other.includes(text)).join(", ");
  const [gained, lost] = [only(texts(current), texts(old)), only(texts(old), texts(current))];
  const text = [gained && `now provided by ${gained}`, lost && `no longer provided by ${lost}`]
    .filter(Boolean)
    .join("; ");
  return text ? [{ aspect: "provider", text, breaking: false }] : [];
}

function compareKinds(releases: Releases, old: Declaration, current: Declaration): Detail[] {
  const breaks = !REVISION.test(current.entity.name);
  if (old.kind === "command" && current.kind === "command")
    return compareCommands(releases, old.entity, current.entity);
  if (old.kind === "struct" && current.kind === "struct") return compareStructs(releases, old.entity, current.entity);
  if (old.kind === "functionPointer" && current.kind === "functionPointer") {
    return compareCallables(releases, old.entity, current.entity);
  }
  if ((old.kind === "enum" || old.kind === "flags") && current.kind === old.kind) {
    return compareFact("layout", "the width in bits", old.entity.width, current.entity.width, true);
  }
  if (old.kind === "enumerator" && current.kind === "enumerator") {
    const [was, is] = [old, current].map(({ parent, entity }) => lookup(parent.values, entity.name));
    const sameParent = sameName(releases, old.parent.name, current.parent.name);
    return [
      ...compareFact("value", "the value", was ?? null, is ?? null, true),
      ...(sameParent ? [] : compareFact("value", "its type", old.parent.name, current.parent.name, true)),
      ...compareFormats(
        lookup(releases.before.formats, old.entity.name),
        lookup(releases.after.formats, current.entity.name),
      ),
    ];
  }
  if (old.kind === "handle" && current.kind === "handle") {
    return compareFact("property", "dispatchable", old.entity.dispatchable, current.entity.dispatchable);
  }
  if (old.kind === "baseType" && current.kind === "baseType") {
    const [was, is] = [old.entity.type, current.entity.type];
    if (!was || !is || sameType(releases, was, is)) return [];
    return compareFact("layout", "the type", typeText(was), typeText(is), true);
  }
  if (old.kind === "constant" && current.kind === "constant") {
    return compareFact("value", "the value", old.entity.value, current.entity.value, breaks);
  }
  if (old.kind === "macro" && current.kind === "macro") {
    return compareFact("value", "the definition", macroText(old.entity.body), macroText(current.entity.body), breaks);
  }
  if (old.kind === "extension" && current.kind === "extension") {
    const { promotedTo } = current.entity;
    const promoted = promotedTo !== null && promotedTo !== old.entity.promotedTo;
    return [
      ...(promoted ? [{ aspect: "provider", text: `promoted to ${promotedTo}`, breaking: false } as const] : []),
      ...compareFact("property", "the revision", old.entity.revision, current.entity.revision),
      ...compareFact("property", "the type", old.entity.type, current.entity.type),
      ...compareList(releases, "dependencies", old.entity.dependencies, current.entity.dependencies),
    ];
  }
  return compareFact("signature", "the kind", old.kind, current.kind, true);
}

function compareFormats(old: Format | undefined, current: Format | undefined): Detail[] {
  if (!old || !current) return [];
  return [
    ...compareFact("property", "the compatibility class", old.class, current.class),
    ...compareFact("property", "the block size", old.blockSize, current.blockSize),
    ...compareFact("property", "the block extent", old.blockExtent.join("x"), current.blockExtent.join("x")),
    ...compareFact("property", "the number of planes", old.planes, current.planes),
  ];
}

function macroText(expression: MacroExpression): string {
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "name":
      return expression.name;
    case "call":
      return `${expression.name}(${expression.args.map(macroText).join(", ")})`;
    case "binary":
      return `(${macroText(expression.left)} ${expression.operator} ${macroText(expression.right)})`;
  }
}
