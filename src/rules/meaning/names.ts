import { enumeratorIndex, finalName, groupBy, lookup, perIr, sortedValues } from "../../ir/lookup.js";
import { isNamed } from "../../ir/resolve.js";
import type { Constant, Field, Ir, Struct } from "../../ir/types.js";
import type { Term, ValueType } from "../predicate.js";
import { ADDRESS, BOOL, FLOAT, namedType, STRING, UINT32, UINT64 } from "./types.js";

/** The IR's names, indexed for reading rules. */
export interface Names {
  readonly ir: Ir;
  /** Every member's and parameter's name. */
  readonly fields: ReadonlySet<string>;
  /** Fields and handle types as words would spell them: `SharingMode`, `ImageView`, `VideoSession`. */
  readonly spelledFields: ReadonlyMap<string, string>;
  readonly spelledHandles: ReadonlyMap<string, readonly string[]>;
  /** The structs that have each feature, and each limit or other property of a physical device. */
  readonly features: ReadonlyMap<string, readonly string[]>;
  readonly properties: ReadonlyMap<string, readonly string[]>;
  constant(name: string): Term | undefined;
}

/** Words of C that need no page. */
const LITERALS = new Map<string, readonly [value: string, type: ValueType]>([
  ["NULL", ["0", ADDRESS]],
  ["VK_NULL_HANDLE", ["0", ADDRESS]],
  ["VK_FALSE", ["0", BOOL]],
  ["VK_TRUE", ["1", BOOL]],
]);

const CONSTANT_TYPES: Record<Constant["type"], ValueType> = {
  int32: { kind: "integer", bits: 32, signed: true },
  uint32: UINT32,
  uint64: UINT64,
  float: FLOAT,
  string: STRING,
};

const isFeatures = ({ name, extends: heads }: Struct) =>
  name === "VkPhysicalDeviceFeatures" || heads.includes("VkPhysicalDeviceFeatures2");

const isProperties = ({ name, extends: heads }: Struct) =>
  /^VkPhysicalDevice(Limits|(Sparse|Memory)?Properties)$/.test(name) || heads.includes("VkPhysicalDeviceProperties2");

export const namesOf = perIr((ir): Names => {
  const structs = sortedValues(ir.structs);
  const holders = (wanted: (struct: Struct) => boolean, counts: (member: Field) => boolean) => {
    const groups = groupBy(structs.filter(wanted), ({ members }) => members.filter(counts).map(({ name }) => name));
    return new Map([...groups].map(([member, group]) => [member, group.map(({ name }) => name)]));
  };
  const fields = [...structs.flatMap(({ members }) => members), ...Object.values(ir.commands).flatMap((c) => c.params)];
  const constants = new Map<string, Term | undefined>();
  return {
    ir,
    fields: new Set(fields.map(({ name }) => name)),
    spelledFields: new Map(fields.map(({ name }) => [name.charAt(0).toUpperCase() + name.slice(1), name])),
    spelledHandles: groupBy(Object.keys(ir.handles).sort(), (name) => name.replace(/^Vk|[A-Z]{2,}$/g, "")),
    features: holders(isFeatures, ({ type }) => isNamed(type, "VkBool32")),
    properties: holders(isProperties, ({ name }) => name !== "sType" && name !== "pNext"),
    constant(name) {
      if (!constants.has(name)) constants.set(name, readConstant(ir, name));
      return constants.get(name);
    },
  };
});

function readConstant(ir: Ir, written: string): Term | undefined {
  const literal = LITERALS.get(written);
  if (literal) return { kind: "constant", name: written, value: literal[0], type: literal[1] };
  const name = finalName(ir, written);
  const enumerator = enumeratorIndex(ir).get(name);
  const type = enumerator && namedType(ir, enumerator.enum);
  if (enumerator && type) return { kind: "constant", name, value: String(enumerator.value), type };
  const constant = lookup(ir.constants, name);
  return constant && { kind: "constant", name, value: constant.value, type: CONSTANT_TYPES[constant.type] };
}
