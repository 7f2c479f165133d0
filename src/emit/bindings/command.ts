import { extendersIndex, finalName, innerName } from "../../ir/lookup.js";
import type { Command, Field } from "../../ir/types.js";
import type { Tag } from "../code/comment.js";
import { identifier, propertyKey } from "../code/escape.js";
import type { TypeWriter } from "../code/ts-type.js";
import { commandShape, type CommandShape, type Input, type Output } from "../shape/command.js";
import { entityDoc } from "./doc.js";

/** The name of the type parameter that holds the chain which the caller asks for, by output. */
type Chains = ReadonlyMap<Field, string>;

export function commandView(types: TypeWriter, command: Command) {
  const shape = commandShape(types.ir, command);
  const chains: Chains = new Map(
    shape.inputs
      .filter(
        ({ role, field }) =>
          role === "request" && extendersIndex(types.ir).has(finalName(types.ir, innerName(field.type))),
      )
      .map(({ field }, index) => [field, index === 0 ? "Chain" : `Chain${index + 1}`]),
  );
  return {
    name: propertyKey(command.name),
    doc: entityDoc(command, [properties(command)], tags(command, shape)),
    chains: [...chains].map(([field, name]) => ({
      name,
      constraint: `${types.helper("ChainRequest")}<${types.declared(innerName(field.type))}>`,
    })),
    params: shape.inputs.map((input) => ({
      name: identifier(input.field.name),
      optional: input.omittable,
      type: inputType(types, command, input, chains),
    })),
    returns: returnType(types, command, shape, chains),
  };
}

function inputType(types: TypeWriter, command: Command, { field, role, omittable }: Input, chains: Chains): string {
  if (role === "value") return types.field(command.params, field);
  const struct = types.declared(innerName(field.type));
  const chain = chains.get(field);
  const request = chain ? `${types.helper("OutputRequest")}<${struct}, ${chain}>` : `Partial<${struct}>`;
  return omittable ? request : `${request} | undefined`;
}

function outputType(types: TypeWriter, { field, element, form }: Output, chains: Chains): string {
  if (form === "bytes") return "Uint8Array";
  if (form === "mapping") return "ArrayBuffer";
  const chain = chains.get(field);
  const one = chain ? `${types.helper("FilledChain")}<${types.input(element)}, ${chain}>` : types.output(element);
  return form === "array" ? `${one}[]` : one;
}

function returnType(types: TypeWriter, command: Command, shape: CommandShape, chains: Chains): string {
  const outputs = shape.outputs.map((output) => outputType(types, output, chains));
  const record = shape.outputs.map(({ field }, index) => `${propertyKey(field.name)}: ${outputs[index]}`).join("; ");
  switch (shape.returns) {
    case "nothing":
      return "void";
    case "direct":
      return types.output(command.returns);
    case "output":
      return `${outputs[0]}`;
    case "arrayWithResult":
      return `${outputs[0]} & { readonly result: ${types.output(command.returns)} }`;
    case "valueWithResult":
      return `{ result: ${types.output(command.returns)}; value: ${outputs[0]} }`;
    case "record":
      return `{ ${record} }`;
    case "recordWithResult":
      return `{ result: ${types.output(command.returns)}; ${record} }`;
  }
}

function properties(command: Command): string {
  const rows: [string, string | null][] = [
    ["Command buffer levels", command.bufferLevels.join(", ")],
    ["Render pass scope", command.renderPassScope],
    ["Queue types", command.queueTypes.join(", ")],
  ];
  const items = [...rows.filter(([, value]) => value).map((row) => row.join(": ")), ...command.hostSynchronization];
  return items.map((item) => `- ${item}`).join("\n");
}

function tags(command: Command, { inputs, outputs }: CommandShape): Tag[] {
  const all: Tag[] = [
    ...inputs.map(({ field, role }): Tag => [
      `param ${identifier(field.name)}`,
      role === "value" ? field.doc : "names the structs to return in `pNext`, and gives any members that are inputs.",
    ]),
    ["returns", outputs.map(({ field }) => field.doc).join(" ")],
    ["throws VulkanError:", command.errorCodes.join(", ")],
  ];
  return all.filter(([, text]) => text.trim() !== "");
}
