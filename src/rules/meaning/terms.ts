/** Builds terms, refusing any whose parts do not fit. */

import { extendersIndex, fieldsOf, lookup, perIr } from "../../ir/lookup.js";
import type { Field, Ir } from "../../ir/types.js";
import type { FactName } from "../facts.js";
import { sameTerm } from "../logic/walk.js";
import type { MemberTerm, Term, ValueType } from "../predicate.js";
import { misread } from "./misreading.js";
import type { Scope } from "./scope.js";
import { describeType, namedType, sameKind, STRING, valueType } from "./types.js";

export function subject({ discourse: { owner } }: Scope): Term {
  return {
    kind: "subject",
    type: owner.struct === undefined ? { kind: "call" } : { kind: "struct", name: owner.struct },
  };
}

export function integer(value: bigint | number): Term {
  const bits = value > 0xffff_ffff || value < -0x8000_0000 ? 64 : 32;
  return { kind: "constant", value: String(value), type: { kind: "integer", bits, signed: value < 0 } };
}

export function text(value: string): Term {
  return { kind: "constant", value, type: STRING };
}

export function fact(name: FactName, type: ValueType, ...args: readonly (Term | string)[]): Term {
  return { kind: "fact", name, type, args: args.map((arg) => (typeof arg === "string" ? text(arg) : arg)) };
}

/** A constant that a construction itself names, which the input may lack. */
export function constant({ discourse }: Scope, name: string): Term {
  return discourse.names.constant(name) ?? misread("a name that the input does not define", name);
}

export function typeNamed({ discourse }: Scope, name: string): ValueType {
  return namedType(discourse.ir, name) ?? misread("a name that the input does not define", name);
}

/** Asks about the struct, or the command, whose members a term has. */
export function askHolder<T>({ discourse }: Scope, holder: Term, question: (name: string) => T): T | undefined {
  if (holder.kind === "subject") return discourse.owner.ask(question);
  return holder.type.kind === "struct" ? question(holder.type.name) : undefined;
}

export function member(scope: Scope, of: Term, name: string): Term {
  return tryMember(scope, of, name) ?? misread("no such member", `${name} of ${describeType(of.type)}`);
}

/** Undefined where there is no such member, or it holds nothing before the call. */
export function tryMember(scope: Scope, of: Term, name: string): Term | undefined {
  const shape = askHolder(scope, of, (holder) => shapesOf(scope.discourse.ir, holder).get(name));
  return shape && (name === "pNext" || !isOutput(scope, of)) ? { ...shape, of } : undefined;
}

/** Those of a struct's members that `wanted` accepts, without its chain. */
export function membersOf(scope: Scope, of: Term, wanted: (type: ValueType, name: string) => boolean): Term[] {
  if (isOutput(scope, of)) return [];
  const shapes = askHolder(scope, of, (holder) => {
    const found: Shape[] = [];
    for (const shape of shapesOf(scope.discourse.ir, holder).values()) {
      if (shape.name !== "pNext" && wanted(shape.type, shape.name)) found.push(shape);
    }
    return found;
  });
  return shapes?.map((shape) => ({ ...shape, of })) ?? [];
}

type Shape = Omit<MemberTerm, "of"> & { readonly type: ValueType };

const known = perIr(() => ({
  byHolder: new Map<string, ReadonlyMap<string, Shape>>(),
  parameters: new Map<string, Shape>(),
}));

function shapesOf(ir: Ir, holder: string): ReadonlyMap<string, Shape> {
  const { byHolder, parameters } = known(ir);
  let shapes = byHolder.get(holder);
  if (shapes) return shapes;
  // Like parameters of two commands are one object, which is how the commands are seen to be alike.
  const shared = (shape: Shape) => {
    const key = JSON.stringify(shape);
    if (!parameters.has(key)) parameters.set(key, shape);
    return parameters.get(key) ?? shape;
  };
  const all = (fieldsOf(ir, holder) ?? []).flatMap((field) => shapeOf(ir, holder, field) ?? []);
  shapes = new Map(all.map((shape) => [shape.name, lookup(ir.commands, holder) ? shared(shape) : shape]));
  byHolder.set(holder, shapes);
  return shapes;
}

function shapeOf(ir: Ir, owner: string, field: Field): Shape | undefined {
  const { name } = field;
  const type = valueType(ir, field.type);
  // The caller gives the chain of a struct that is to be filled, but nothing else of an output.
  if (!type || (lookup(ir.commands, owner) && field.direction !== "in" && type.kind !== "struct")) return undefined;
  const extent = field.type.kind === "named" ? undefined : field.type.extent;
  const count =
    extent?.kind === "counted" ? fieldsOf(ir, owner)?.find((other) => other.name === extent.by)?.name : undefined;
  const overriddenBy = overrider(ir, owner, name, type);
  return {
    kind: "member",
    name,
    type: overriddenBy && type.kind === "flags" ? { ...type, bits: 64 } : type,
    ...(field.type.kind === "pointer" && { pointer: true }),
    ...(count && type.kind === "array" && { count }),
    ...(overriddenBy && { overriddenBy }),
  };
}

export function isOutput(scope: Scope, term: Term): boolean {
  if (term.kind !== "member" || term.of.type.kind !== "call") return false;
  const isIt = ({ name, direction }: Field) => name === term.name && direction !== "in";
  return askHolder(scope, term.of, (command) => fieldsOf(scope.discourse.ir, command)?.some(isIt)) ?? false;
}

/** The struct that, when chained, gives 64-bit flags in place of this member. It holds nothing else. */
function overrider(ir: Ir, struct: string, name: string, type: ValueType): string | undefined {
  if (type.kind !== "flags" || type.bits === 64) return undefined;
  return extendersIndex(ir)
    .get(struct)
    ?.find(({ members }) => {
      const wider = members.length === 3 && members[2]?.name === name ? valueType(ir, members[2].type) : undefined;
      return wider?.kind === "flags" && wider.bits === 64 && sameKind(wider, type);
    })?.name;
}

export function chained(scope: Scope, of: Term, struct: string): Term {
  const { ir, owner } = scope.discourse;
  if (!lookup(ir.structs, struct)?.sType) misread("a struct that cannot be in a chain", struct);
  const isLink = of.kind === "subject" && (lookup(ir.structs, owner.struct ?? "")?.extends.length ?? 0) > 0;
  // What is chained to a link is in the chain of that link's head.
  const head: Term = isLink ? { kind: "chainHead", type: of.type } : of.kind === "chained" ? of.of : of;
  return { kind: "chained", of: head, type: { kind: "struct", name: struct } };
}

export function elementType(array: Term): ValueType {
  return array.type.kind === "array"
    ? array.type.of
    : misread("elements of what is not an array", describeType(array.type));
}

export function element({ discourse }: Scope, array: Term, index: Term): Term {
  const type = elementType(array);
  if (index.type.kind !== "integer") misread("an index that is not an integer");
  const ranging = index.kind === "index" ? discourse.elements.get(index.name) : undefined;
  return ranging && sameTerm(ranging.array, array) ? ranging.variable : { kind: "element", of: array, index, type };
}

/** Rules speak of a reference to an attachment as if it were the index that it holds. */
export function attachmentIndex(scope: Scope, term: Term): Term | undefined {
  return /^VkAttachmentReference\d?$/.test(describeType(term.type)) ? tryMember(scope, term, "attachment") : undefined;
}
