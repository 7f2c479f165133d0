/** The facts that are not about one command. */
import { dynamicStates, type DynamicValue } from "../../ir/facts/dynamic-states.js";
import { parentOf } from "../../ir/facts/lifetimes.js";
import { compareNames, enumeratorIndex, lookup, sortedValues } from "../../ir/lookup.js";
import type { Format, Ir } from "../../ir/types.js";
import type * as model from "../../runtime/model/types.js";
import { derivedCounts } from "../shape/counts.js";

type Entries<T> = (readonly [name: string, value: T])[];

export function handles(ir: Ir): Entries<model.HandleModel> {
  return sortedValues(ir.handles).map(({ name, dispatchable }) => [
    name,
    { dispatchable: dispatchable || undefined, parent: parentOf(ir, name) },
  ]);
}

export function links(ir: Ir): Entries<number> {
  return sortedValues(ir.structs).flatMap(({ name, sType, extends: extended }) => {
    const value = extended.length > 0 ? enumeratorIndex(ir).get(sType ?? "")?.value : undefined;
    return value === undefined ? [] : [[name, Number(value)] as const];
  });
}

export function formats(ir: Ir): Entries<model.FormatModel> {
  const sorted = Object.entries(ir.formats).sort(([a], [b]) => compareNames(a, b));
  return sorted.map(([name, format]) => [name, formatModel(format)]);
}

function formatModel(format: Format): model.FormatModel {
  return {
    class: format.class ?? undefined,
    blockSize: format.blockSize ?? undefined,
    blockExtent: format.blockExtent.every((size) => size === 1) ? undefined : format.blockExtent,
    packed: format.packed ?? undefined,
    compressed: format.compressed ?? undefined,
    chroma: format.chroma ?? undefined,
    planes: format.planes === 1 ? undefined : format.planes,
    components: format.components.map(({ name, bits, numeric }) => `${name}${bits ?? ""}_${numeric}`).join(" "),
  };
}

export function dynamic(ir: Ir): Entries<model.DynamicStateModel> {
  return [...dynamicStates(ir)].map(([name, { values, first, faces }]) => [
    name,
    {
      values: Object.fromEntries(values.map((value) => [value.parameter.name, dynamicValue(value)])),
      first: first?.name,
      faces: faces?.name,
    },
  ]);
}

function dynamicValue({ parameter, static: source, path, offByDefault }: DynamicValue): model.DynamicValue {
  const member = source?.member?.name;
  return {
    path: path?.join("."),
    member: member === parameter.name ? undefined : member,
    countOf: source && derivedCounts(source.struct.members).get(member ?? "")?.[0]?.array,
    compound: parameter.type.kind !== "named" || undefined,
    offByDefault: offByDefault || undefined,
  };
}

export function extensions(ir: Ir): Entries<model.ExtensionModel> {
  const implied = impliedFeatures(ir);
  return sortedValues(ir.extensions).map(({ name, type, promotedTo }) => [
    name,
    {
      type: type ?? undefined,
      promotedTo: promotedTo ?? undefined,
      features: implied.get(name) ?? implied.get(promotedTo ?? ""),
    },
  ]);
}

/** An extension that predates its feature enables it, which shows in a rule that the two must then agree. */
function impliedFeatures(ir: Ir): ReadonlyMap<string, string[]> {
  const implied = new Map<string, string[]>();
  for (const { text } of Object.values(ir.rules)) {
    const [, extension, demand] =
      /^If ppEnabledExtensionNames contains "?(\w+)"? and .* then (.*) be VK_TRUE$/.exec(text) ?? [];
    const features = demand?.match(/(?<=::)\w+/g);
    if (extension && features && lookup(ir.extensions, extension)) implied.set(extension, [...features]);
  }
  return implied;
}
