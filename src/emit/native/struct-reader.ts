import { arraySize, isNamed } from "../../ir/resolve.js";
import type { Member, Struct } from "../../ir/types.js";
import { codecOf, primitiveOf } from "./codec.js";
import { holdsPointer, isAddress, structOf } from "./layout.js";
import type { Module } from "./module.js";
import { countOf, readPointer } from "./pointer.js";
import { bitsOf, positionOf } from "./position.js";

/** An expression that reads a member of the struct at `at`, with the reader `r`. */
export function readMember(module: Module, struct: Struct, member: Member): string {
  const valueOf = (name: string | undefined) => {
    const sibling = struct.members.find((each) => each.name === name);
    return sibling && readNumber(module, sibling);
  };
  if (!holdsPointer(module.ir, member.type)) return read(module, member, valueOf, true);

  // Another member's bytes, or garbage, must never be followed as a pointer.
  const selector = struct.kind === "union" ? "selector" : valueOf(member.selectedBy?.member);
  const test = selector && module.selects(selector, member);
  if (test) return `${test} ? ${read(module, member, valueOf, true)} : null`;
  return struct.kind === "union" ? "null" : read(module, member, valueOf, !member.unchecked && !member.selectedBy);
}

function readNumber({ ir }: Module, member: Member): string | undefined {
  if (member.bits !== undefined) return `r.bits(${positionOf(member)}, ${bitsOf(member)})`;
  const primitive = primitiveOf(ir, member.type);
  return primitive && `r.${primitive.storage}(${positionOf(member)})`;
}

function read(module: Module, member: Member, valueOf: (name?: string) => string | undefined, trusted: boolean) {
  const { ir } = module;
  const { type } = member;
  const at = positionOf(member);
  if (type.kind === "named") {
    const inner = structOf(ir, type);
    const selectedBy = inner?.kind === "union" ? inner.members.find((each) => each.selectedBy)?.selectedBy : undefined;
    const selector = inner && holdsPointer(ir, type) && valueOf(selectedBy?.member);
    return readNumber(module, member) ?? `${codecOf(module, type)}.read(r, ${at}${selector ? `, ${selector}` : ""})`;
  }
  const count = countOf(type.extent, valueOf)?.count;
  if (type.kind === "array") {
    const capacity = arraySize(ir, type.size);
    if (isNamed(type.of, "char")) return `r.chars(${at}, ${capacity})`;
    return `r.fixed(${at}, ${codecOf(module, type.of)}, ${capacity}${count ? `, ${count}` : ""})`;
  }
  if (member.name === "pNext") return `r.chain(${at})`;
  if (isAddress(ir, type) || (isNamed(type.to, "void") && !count)) return `r.u64(${at})`;
  return readPointer(module, type, `r.${trusted ? "u64" : "unchecked"}(${at})`, count);
}
