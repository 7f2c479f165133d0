import type { Command, Ir } from "../../ir/types.js";
import { identifier, propertyKey, stringLiteral } from "../code/escape.js";
import type { Imports } from "../code/imports.js";
import { commandShape } from "../shape/command.js";
import type { CountSource } from "../shape/counts.js";
import { commandFacts } from "./command-facts.js";
import { literal } from "./literal.js";

export function commandView(ir: Ir, command: Command, imports: Imports) {
  const shape = commandShape(ir, command);
  const inputs = shape.inputs.map(({ field }) => field.name);
  const members = command.params.flatMap(({ name }) => {
    const sources = shape.counts.get(name);
    if (sources) return `${propertyKey(name)}: ${count(sources, imports)}`;
    if (!inputs.includes(name)) return [];
    return identifier(name) === name ? name : `${propertyKey(name)}: ${identifier(name)}`;
  });
  return {
    key: propertyKey(command.name),
    name: stringLiteral(command.name),
    inputs: inputs.map(identifier),
    members,
    facts: literal(commandFacts(ir, command, shape)),
  };
}

/** The first array that is present gives the count. */
function count(sources: readonly CountSource[], imports: Imports): string {
  const arrays = sources.map(({ array }) => identifier(array)).join(" ?? ");
  const [{ unit, elementSize } = { unit: "elements", elementSize: 1 }] = sources;
  const helper = imports.value("runtime/model/values.ts", unit === "bytes" ? "byteLengthOf" : "lengthOf");
  return `${helper}(${arrays}${elementSize === 1 ? "" : `, ${elementSize}`})`;
}
