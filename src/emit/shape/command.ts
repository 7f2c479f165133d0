import { innerName, lookup, finalName } from "../../ir/lookup.js";
import { isNamed, resolveType } from "../../ir/resolve.js";
import type { Command, CType, Field, Ir } from "../../ir/types.js";
import { derivedCounts, type CountSource } from "./counts.js";

/** How a C command looks as a method of `Vulkan`. Every target that implements or wraps a method follows this. */
export interface CommandShape {
  /** The method's parameters, in C order. */
  readonly inputs: readonly Input[];
  /** The C parameters that are dropped because an input array gives them. */
  readonly counts: ReadonlyMap<string, readonly CountSource[]>;
  readonly outputs: readonly Output[];
  /** The count of a two-call enumeration, which is neither an input nor an output. */
  readonly enumerationCount: Field | null;
  /** Whether it returns a `VkResult`, and so throws on an error. */
  readonly throws: boolean;
  readonly returns: Returns;
}

export interface Input {
  readonly field: Field;
  /** A `request` names the chain, and gives the members that the caller sets, of an output struct (or of each one). */
  readonly role: "value" | "request";
  /** Whether it may be left out, as it and everything after it may be null. */
  readonly omittable: boolean;
}

export interface Output {
  readonly field: Field;
  /** The type that the pointer points to. */
  readonly element: CType;
  /** `bytes` is a `Uint8Array`. `mapping` is an `ArrayBuffer` over mapped memory. */
  readonly form: "one" | "array" | "bytes" | "mapping";
}

/**
 * - `nothing`; `direct`: C's own return value, which is a `VkResult` only where its success codes matter
 * - `output`: the one output
 * - `arrayWithResult`: the one output, an array, with the code as its non-enumerable `result`
 * - `valueWithResult`: `{ result, value }`
 * - `record`: the outputs under their C names; `recordWithResult` adds C's return value as `result`
 */
export type Returns =
  "nothing" | "direct" | "output" | "arrayWithResult" | "valueWithResult" | "record" | "recordWithResult";

export function commandShape(ir: Ir, command: Command): CommandShape {
  const outputs = command.params.flatMap((field) => asOutput(ir, command, field) ?? []);
  const enumerationCount = command.params.find((field) => isEnumerationCount(command, field)) ?? null;
  const given = command.params.filter(
    (field) => field !== enumerationCount && !outputs.some((output) => output.field === field),
  );
  const counts = derivedCounts(given);
  const inputs = command.params.flatMap((field): Omit<Input, "omittable">[] => {
    if (given.includes(field)) return counts.has(field.name) ? [] : [{ field, role: "value" }];
    return field !== enumerationCount && takesRequest(ir, field) ? [{ field, role: "request" }] : [];
  });
  const mayOmit = ({ field, role }: Omit<Input, "omittable">) =>
    role === "request" ||
    field.name === "pAllocator" ||
    (field.type.kind === "pointer" && mayBeNull(command.params, field));
  const throws = isNamed(command.returns, "VkResult");
  return {
    inputs: inputs.map((input, index) => ({ ...input, omittable: inputs.slice(index).every(mayOmit) })),
    counts,
    outputs,
    enumerationCount,
    throws,
    returns: returnsOf(outputs, throws ? codeMatters(command, enumerationCount) : !isNamed(command.returns, "void")),
  };
}

/** Whether some valid call or struct has null, or zero, in this field. */
export function mayBeNull(siblings: readonly Field[], field: Field): boolean {
  if (field.optional || field.unchecked || field.selectedBy) return true;
  const extent = field.type.kind === "pointer" ? field.type.extent : undefined;
  const count = extent?.kind === "counted" ? siblings.find(({ name }) => name === extent.by) : undefined;
  return count !== undefined && (count.optional || count.unchecked === true);
}

function isEnumerationCount(command: Command, field: Field): boolean {
  const counts = ({ type }: Field) =>
    type.kind === "pointer" && !type.const && type.extent.kind === "counted" && type.extent.by === field.name;
  return field.type.kind === "pointer" && !field.type.const && command.params.some(counts);
}

function asOutput(ir: Ir, command: Command, field: Field): Output | undefined {
  const { type } = field;
  if (type.kind !== "pointer" || field.direction === "in" || isEnumerationCount(command, field)) return undefined;
  const many = type.extent.kind !== "one" && type.extent.kind !== "unknown";
  if (isNamed(type.to, "void")) return many ? { field, element: type.to, form: "bytes" } : undefined;
  const mapsMemory = type.to.kind === "pointer" && isNamed(type.to.to, "void") && givesRange(ir, command.params);
  return { field, element: type.to, form: mapsMemory ? "mapping" : many ? "array" : "one" };
}

/** Whether the parameters, or a struct among them, name a range of a memory object. */
function givesRange(ir: Ir, params: readonly Field[]): boolean {
  const hasRange = (fields: readonly Field[]) =>
    ["memory", "offset", "size"].every((name) => fields.some((field) => field.name === name));
  const membersOf = ({ type }: Field) => lookup(ir.structs, finalName(ir, innerName(type)))?.members ?? [];
  return hasRange(params) || params.map(membersOf).some(hasRange);
}

function takesRequest(ir: Ir, output: Field): boolean {
  const resolved = resolveType(ir, innerName(output.type));
  return resolved.kind === "struct" && resolved.struct.members.some(({ name }) => name === "pNext");
}

/** `VK_INCOMPLETE` never reaches the caller of an enumeration, which is retried. */
function codeMatters(command: Command, enumerationCount: Field | null): boolean {
  return command.successCodes.some((code) => code !== "VK_SUCCESS" && !(enumerationCount && code === "VK_INCOMPLETE"));
}

function returnsOf(outputs: readonly Output[], hasValue: boolean): Returns {
  const [only] = outputs;
  if (only === undefined) return hasValue ? "direct" : "nothing";
  if (outputs.length > 1) return hasValue ? "recordWithResult" : "record";
  if (!hasValue) return "output";
  return only.form === "array" ? "arrayWithResult" : "valueWithResult";
}
