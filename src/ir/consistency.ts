import { lookup } from "./lookup.js";
import type { CType, Entity, Enum, Field, Ir, MacroExpression, Table } from "./types.js";

export interface Problem {
  /** The keys that lead to it. */
  readonly path: readonly PropertyKey[];
  readonly message: string;
}

/** Beyond what any listing can give, and well within the stack of whatever walks a type or a macro. */
const DEEPEST = 200;

/** The promises of the IR that a schema cannot state, because each relates one part to another. */
export function* inconsistencies(ir: Ir): Generator<Problem> {
  const { commands, structs, enums, flags, handles, functionPointers, baseTypes, constants, macros } = ir;
  const tables = { commands, structs, enums, flags, handles, functionPointers, baseTypes, constants, macros };
  const defined = new Set<string>();
  for (const [key, table] of Object.entries<Table<Entity>>({
    ...tables,
    versions: ir.versions,
    extensions: ir.extensions,
  })) {
    for (const [name, entity] of Object.entries(table)) {
      if (entity.name !== name) yield { path: [key, name, "name"], message: "differs from its key" };
      if (defined.has(name) || lookup(ir.aliases, name)) yield { path: [key, name], message: "is defined twice" };
      defined.add(name);
    }
  }
  for (const [name, target] of Object.entries(ir.aliases)) {
    if (lookup(ir.aliases, target)) yield { path: ["aliases", name], message: "points to another alias" };
  }
  for (const [key, table] of Object.entries({ commands, functionPointers })) {
    for (const { name, params, returns } of Object.values(table)) {
      yield* fieldProblems([key, name, "params"], params);
      if (layersOf(returns).length > DEEPEST) yield { path: [key, name, "returns"], message: "is nested too deeply" };
    }
  }
  for (const { name, members } of Object.values(structs)) yield* fieldProblems(["structs", name, "members"], members);
  for (const enumeration of Object.values(enums)) yield* enumProblems(enumeration);
  for (const { name, type } of Object.values(baseTypes)) {
    if (type && layersOf(type).length > DEEPEST) yield { path: ["baseTypes", name], message: "is nested too deeply" };
  }
  for (const { name, body } of Object.values(macros)) {
    if (isTooDeep(body, 0)) yield { path: ["macros", name, "body"], message: "is nested too deeply" };
  }
}

function* fieldProblems(path: readonly string[], fields: readonly Field[]): Generator<Problem> {
  const names = new Set<string>();
  for (const [index, { name }] of fields.entries()) {
    if (names.has(name)) yield { path: [...path, index, "name"], message: `repeats ${name}` };
    names.add(name);
  }
  for (const [index, { type, stride }] of fields.entries()) {
    const layers = layersOf(type);
    if (layers.length > DEEPEST) yield { path: [...path, index, "type"], message: "is nested too deeply" };
    const counts = layers.map(({ extent }) => (extent && "by" in extent ? extent.by.split(".")[0] : undefined));
    const missing = [...counts, stride].find((sibling) => sibling !== undefined && !names.has(sibling));
    if (missing !== undefined)
      yield { path: [...path, index], message: `refers to ${missing}, which is not beside it` };
  }
}

function* enumProblems({ name, values, enumerators }: Enum): Generator<Problem> {
  const listed = new Set(enumerators.map((enumerator) => enumerator.name));
  const odd =
    Object.keys(values).find((key) => !listed.has(key)) ??
    enumerators.map((enumerator) => enumerator.name).find((key) => lookup(values, key) === undefined);
  if (odd !== undefined) yield { path: ["enums", name], message: `must have ${odd} in both values and enumerators` };
  if (listed.size < enumerators.length) yield { path: ["enums", name, "enumerators"], message: "repeats a name" };
}

/** The pointers and arrays around a name, from the outside in. */
function layersOf(type: CType): Exclude<CType, { kind: "named" }>[] {
  const layers = [];
  for (let layer = type; layer.kind !== "named"; layer = layer.kind === "pointer" ? layer.to : layer.of) {
    layers.push(layer);
  }
  return layers;
}

function isTooDeep(expression: MacroExpression, depth: number): boolean {
  const parts =
    expression.kind === "binary"
      ? [expression.left, expression.right]
      : expression.kind === "call"
        ? expression.args
        : [];
  return depth > DEEPEST || parts.some((part) => isTooDeep(part, depth + 1));
}
