import { compareNames, groupBy, innerName, lookup, perIr } from "../../ir/lookup.js";
import { isNamed } from "../../ir/resolve.js";
import type { Command, CType, Field, Ir } from "../../ir/types.js";
import { propertyKey, stringLiteral } from "../code/escape.js";
import { commandShape, type CommandShape, type Output } from "../shape/command.js";
import { codecOf, isOptional, storageOf } from "./codec.js";
import { isBaseStruct, isSized } from "./layout.js";
import * as lifetime from "./lifetime.js";
import { variable, type Module } from "./module.js";
import { handleOf, Parameters } from "./parameters.js";
import { countOf, deriveCount } from "./pointer.js";
import { fromNative, signatureOf } from "./signature.js";

const aliasesIndex = perIr((ir) =>
  groupBy(Object.keys(ir.aliases).sort(compareNames), (alias) => lookup(ir.aliases, alias) ?? []),
);

export function commandView(module: Module, command: Command) {
  const { ir } = module;
  const shape = commandShape(ir, command);
  const common = { name: variable(command.name), names: namesOf(ir, command) };
  const signature = signatureOf(ir, command);
  const reason = obstacle(ir, command, shape);
  if (reason !== undefined || signature === undefined) {
    const text = reason ?? "one of its parameters has no value";
    return { ...common, define: module.runtime("unavailable"), reason: stringLiteral(text) };
  }
  return {
    ...common,
    define: module.runtime("command"),
    reason: null,
    signature: stringLiteral(signature),
    params: shape.inputs.map(({ field, role }) => (role === "value" ? variable(field.name) : requestOf(field))),
    body: body(new Parameters(module, command, shape)),
  };
}

function namesOf(ir: Ir, { name, providedBy }: Command) {
  return [name, ...(aliasesIndex(ir).get(name) ?? [])].map((each) => ({
    key: propertyKey(each),
    providers: (each === name ? providedBy : (lookup(ir.aliasProviders, each) ?? [])).map((provider) =>
      stringLiteral(provider.join(" with ")),
    ),
  }));
}

/** Why the command cannot be called, if it cannot. */
function obstacle(ir: Ir, command: Command, { outputs, enumerationCount }: CommandShape): string | undefined {
  const byValue = [command.returns, ...command.params.map(({ type }) => type)];
  const written: CType[] = [
    ...outputs.flatMap(({ element, form }) => (form === "bytes" ? [] : element)),
    ...(enumerationCount?.type.kind === "pointer" ? [enumerationCount.type.to] : []),
    ...byValue.filter(({ kind }) => kind === "array"),
  ];
  const unknown =
    byValue.find((type) => storageOf(ir, type) === undefined) ?? written.find((type) => !isSized(ir, type));
  return unknown && `the input that this SDK was generated from does not say how to pass ${innerName(unknown)}`;
}

function body(params: Parameters): string[] {
  const { module, command, shape } = params;
  const counts = [...shape.counts].map(
    ([name, sources]) => `const ${variable(name)} = ${deriveCount(module, sources, variable)};`,
  );
  const outputs = shape.outputs.map((output) => `const ${variable(output.field.name)} = ${prepare(params, output)};`);
  const before = lifetime.before(params);
  const after = lifetime.after(params);
  const values = shape.outputs.map((output) =>
    lifetime.readOutput(params, output, `${variable(output.field.name)}.read()`),
  );
  // Last, because all of the above may hoist an argument.
  const call = invocation(params);
  const hasResult = shape.returns.endsWith("WithResult") || shape.returns === "direct";
  const result = shape.throws ? `c.check(${call})` : fromNative(module.ir, command.returns, call);
  const returned = returnValue(params, values);
  const ending =
    shape.returns === "direct" && after.length === 0
      ? [`return ${result};`]
      : [`${hasResult ? "const result = " : ""}${result};`, ...after, ...(returned ? [`return ${returned};`] : [])];
  return [...dispatch(params), ...counts, ...params.hoisted.values(), ...before, ...outputs, ...ending];
}

function dispatcherOf({ module, command }: Parameters): Field | undefined {
  const [first] = command.params;
  return first?.type.kind === "named" && handleOf(module.ir, first)?.dispatchable ? first : undefined;
}

function dispatch(params: Parameters): string[] {
  const first = dispatcherOf(params);
  if (!first) return ["const entry = c.global();"];
  const handle = variable(first.name);
  const on = `c.on(${handle}, ${stringLiteral(first.name)}, ${stringLiteral(handleOf(params.module.ir, first)?.name ?? "")})`;
  if (!first.optional) return [`const entry = ${on};`];
  return lifetime.destroys(params)
    ? [`if (!${handle}) return;`, `const entry = ${on};`]
    : [`const entry = ${handle} ? ${on} : c.global();`];
}

function requestOf(output: Field): string {
  return variable(`${output.name}Request`);
}

function takesRequest({ inputs }: CommandShape, output: Field): boolean {
  return inputs.some(({ field }) => field === output);
}

function isEnumerated({ enumerationCount }: CommandShape, { field: { type } }: Output): boolean {
  return type.kind === "pointer" && type.extent.kind === "counted" && type.extent.by === enumerationCount?.name;
}

function prepare(params: Parameters, output: Output): string {
  const { field, element, form } = output;
  const { module } = params;
  const request = takesRequest(params.shape, field) ? `, ${requestOf(field)}, ${stringLiteral(field.name)}` : "";
  const codec =
    request && isBaseStruct(module.ir, element)
      ? `${module.runtime("structNamedBy")}(c${request})`
      : codecOf(module, element);
  if (isEnumerated(params.shape, output)) return `c.out.enumerated(${codec}${request})`;
  if (form === "one" || form === "mapping") return `c.out.one(${codec}${request})`;
  const counted = field.type.kind === "pointer" ? countOf(field.type.extent, params.valueOf) : undefined;
  return `c.out.array(${codec}, ${counted?.count ?? 1}${request})`;
}

function invocation(params: Parameters): string {
  const { module, command, shape } = params;
  const { enumerationCount, outputs } = shape;
  const argument = (param: Field): string => {
    if (param === dispatcherOf(params)) return "c.self";
    if (param === enumerationCount) return variable(param.name);
    if (outputs.some(({ field }) => field === param)) return `${variable(param.name)}.address`;
    // A deferred operation would use the arguments and write the outputs after the call, when their memory is reused.
    if (isNamed(param.type, "VkDeferredOperationKHR") && isOptional(param) && !lifetime.destroys(params)) return "0";
    return params.argument(param);
  };
  const call = `entry(${command.params.map(argument).join(", ")})`;
  if (enumerationCount?.type.kind === "pointer") {
    const arrays = outputs.filter((output) => isEnumerated(shape, output)).map(({ field }) => variable(field.name));
    const countType = codecOf(module, enumerationCount.type.to);
    return `c.enumerate(${countType}, [${arrays.join(", ")}], (${variable(enumerationCount.name)}) => ${call})`;
  }
  return outputs.some(({ field }) => takesRequest(shape, field)) ? `c.out.fill(() => ${call})` : call;
}

function returnValue({ module, shape }: Parameters, values: readonly string[]): string | undefined {
  const record = shape.outputs.map(({ field }, index) => `${propertyKey(field.name)}: ${values[index]}`).join(", ");
  switch (shape.returns) {
    case "nothing":
      return undefined;
    case "direct":
      return "result";
    case "output":
      return values[0];
    case "arrayWithResult":
      return `${module.runtime("withResult")}(${values[0]}, result)`;
    case "valueWithResult":
      return `{ result, value: ${values[0]} }`;
    case "record":
      return `{ ${record} }`;
    case "recordWithResult":
      return `{ result, ${record} }`;
  }
}
