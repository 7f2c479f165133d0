import { commandShape, mayBeNull, type CommandShape } from "../../emit/shape/command.js";
import type { Command, FunctionPointer } from "../../ir/types.js";
import { compareField, declarationText } from "./fields.js";
import { compareFact, compareList, sameType, typeText, type Releases } from "./releases.js";
import type { Detail } from "./types.js";

type Callable = Command | FunctionPointer;

export function compareCommands(releases: Releases, old: Command, current: Command): Detail[] {
  return [
    ...compareCallables(releases, old, current),
    ...compareMethods(releases, old, current),
    ...compareList(releases, "success codes", old.successCodes, current.successCodes),
    ...compareList(releases, "error codes", old.errorCodes, current.errorCodes),
    ...compareList(releases, "queue types", old.queueTypes, current.queueTypes),
    ...compareList(releases, "command buffer levels", old.bufferLevels, current.bufferLevels),
    ...compareList(releases, "command types", old.commandTypes, current.commandTypes),
    ...compareFact("property", "render pass scope", old.renderPassScope, current.renderPassScope),
    ...compareFact("property", "video coding scope", old.videoCodingScope, current.videoCodingScope),
    ...compareFact("property", "conditional rendering", old.conditionalRendering, current.conditionalRendering),
  ];
}

/** The differences in the C declaration. Arguments are positional, so a new name breaks nobody. */
export function compareCallables(releases: Releases, old: Callable, current: Callable): Detail[] {
  const details = sameType(releases, old.returns, current.returns)
    ? []
    : compareFact("signature", "the return type", typeText(old.returns), typeText(current.returns), true);
  const note = (text: string, breaking: boolean) => details.push({ aspect: "parameter", text, breaking });
  const indexIn = ({ params }: Callable, name: string) => params.findIndex((param) => param.name === name);

  const matched = new Set<string>();
  for (const [index, param] of current.params.entries()) {
    const inPlace = old.params[index];
    const renamed = inPlace && indexIn(current, inPlace.name) < 0 && old.params.length === current.params.length;
    const previous = old.params[indexIn(old, param.name)] ?? (renamed ? inPlace : undefined);
    if (!previous) {
      note(`parameter ${declarationText(param)} was added`, true);
      continue;
    }
    matched.add(previous.name);
    if (previous.name !== param.name) note(`parameter ${previous.name} is now named ${param.name}`, false);
    else if (previous !== inPlace && old.params.length === current.params.length)
      note(`parameter ${param.name} moved`, true);
    details.push(...compareField(releases, "parameter", previous, param));
    const nullable = mayBeNull(current.params, param);
    if (param.type.kind === "pointer" && nullable !== mayBeNull(old.params, previous)) {
      note(`parameter ${param.name} may ${nullable ? "now" : "no longer"} be null`, !nullable);
    } else if (param.type.kind === "named" && param.optional !== previous.optional) {
      note(`parameter ${param.name} may ${param.optional ? "now" : "no longer"} be zero`, false);
    }
  }
  for (const param of old.params) {
    if (!matched.has(param.name)) note(`parameter ${declarationText(param)} was removed`, true);
  }
  return details;
}

/** A new length or success code can change the SDK's method although the C declaration is the same. */
function compareMethods(releases: Releases, old: Command, current: Command): Detail[] {
  const [before, after] = [commandShape(releases.before, old), commandShape(releases.after, current)];
  const takesOldCalls =
    before.inputs.every(({ field, role }, index) => {
      const input = after.inputs[index];
      return input?.role === role && current.params.indexOf(input.field) === old.params.indexOf(field);
    }) && after.inputs.slice(before.inputs.length).every(({ omittable }) => omittable);
  // An array that gains a `result` property is still that array, and nothing could be read from `void`.
  const onlyGains =
    before.returns === "nothing" || (before.returns === "output" && after.returns === "arrayWithResult");
  const inputs = ({ inputs }: CommandShape) => `(${inputs.map(({ field }) => field.name).join(", ")})`;
  const sameInputs = takesOldCalls && before.inputs.length === after.inputs.length;
  return [
    ...(sameInputs
      ? []
      : compareFact("signature", "the method's parameter list", inputs(before), inputs(after), !takesOldCalls)),
    ...compareFact("signature", "what the method returns", returnText(before), returnText(after), !onlyGains),
  ];
}

function returnText({ returns, outputs }: CommandShape): string {
  const forms = { one: "a value", array: "an array", bytes: "bytes", mapping: "mapped memory" };
  const only = outputs.map(({ form }) => forms[form]).join();
  const keys = outputs.map(({ field }) => field.name).join(", ");
  switch (returns) {
    case "nothing":
      return "nothing";
    case "direct":
      return "the C return value";
    case "output":
      return only;
    case "arrayWithResult":
      return "an array with a result";
    case "valueWithResult":
      return `{ result, value: ${only} }`;
    case "record":
      return `{ ${keys} }`;
    case "recordWithResult":
      return `{ result, ${keys} }`;
  }
}
