/** Finds which rules the user's files implement. They are parsed, never run: they import an SDK that may be stale. */
import { parsers } from "prettier/plugins/babel";
import type { Ir } from "../ir/types.js";
import type { Fields } from "../runtime/model/types.js";
import { fields, structs } from "../runtime/model/values.js";
import { describeStalePin, findStalePins, type Pin } from "../runtime/validation/implementation.js";
import { InputError, messageOf, type Diagnostic } from "../support/diagnostic.js";

export interface LocatedPin extends Pin {
  readonly file: string;
  readonly place: string;
}

/** The rules that one file's calls of `defineRule` name. */
export async function readPins(
  text: string,
  file: string,
  warn: (diagnostic: Diagnostic) => void,
): Promise<LocatedPin[]> {
  return callsOfDefineRule(await parse(text, file)).flatMap((call) => pinOf(call, file, warn) ?? []);
}

/** A warning for each pin whose rule was reworded or removed. */
export function stalePinWarnings(ir: Ir, pins: readonly LocatedPin[]): Diagnostic[] {
  const texts = Object.entries(ir.rules).map(([vuid, { text }]) => [vuid, text] as const);
  return findStalePins(pins, texts).map((stale) => ({
    file: stale.pin.file,
    place: stale.pin.place,
    ...describeStalePin(stale),
  }));
}

async function parse(text: string, file: string): Promise<unknown> {
  const parser = parsers["babel-ts"];
  try {
    // Of the options, which are the printer's, the parser reads only the path.
    return await Reflect.apply(parser.parse, parser, [text, { filepath: file }]);
  } catch (error) {
    throw new InputError({ file, cause: `it is not valid TypeScript: ${messageOf(error).split("\n")[0]}` });
  }
}

function callsOfDefineRule(tree: unknown): Fields[] {
  const names = new Set<unknown>(["defineRule"]);
  const calls: Fields[] = [];
  const pending = [fields(tree)?.program];
  // An array's iteration also visits what is added during it.
  for (const value of pending) {
    const node = fields(value);
    if (!node) continue;
    if (node.type === "ImportSpecifier" && fields(node.imported)?.name === "defineRule")
      names.add(fields(node.local)?.name);
    if (node.type === "CallExpression") calls.push(node);
    for (const [key, child] of Object.entries(node)) if (key !== "loc" && fields(child)) pending.push(child);
  }
  return calls.filter(({ callee }) => names.has(fields(callee)?.name ?? fields(fields(callee)?.property)?.name));
}

function pinOf(call: Fields, file: string, warn: (diagnostic: Diagnostic) => void): LocatedPin | undefined {
  const place = `line ${fields(fields(call.loc)?.start)?.line}`;
  const properties = structs(structs(call.arguments)[0]?.properties);
  const property = (name: string) =>
    fields(properties.find(({ key }) => (fields(key)?.name ?? fields(key)?.value) === name)?.value);
  const rule = property("rule")?.value;
  const elements = property("hashes")?.elements;
  const hashes = structs(elements).map(({ value }) => value);
  if (typeof rule === "string" && elements && hashes.every((hash) => typeof hash === "string"))
    return { rule, hashes, file, place, ...(property("fallback")?.value === true && { fallback: true }) };
  warn({
    file,
    place,
    cause: "this defineRule cannot be compared with the specification until it runs",
    remedy: "Write its rule and hashes as string literals.",
  });
  return undefined;
}
