import { arraySize, isNamed } from "../../ir/resolve.js";
import type { CType, Member, Struct } from "../../ir/types.js";
import { propertyAccess, stringLiteral } from "../code/escape.js";
import { derivedCounts, type CountSource } from "../shape/counts.js";
import { codecOf, hasOptionalElements, isOptional, OPTIONAL, primitiveOf } from "./codec.js";
import { isAddress } from "./layout.js";
import { variable, type Module } from "./module.js";
import { countOf, deriveCount, writePointer, type Pointer, type Siblings } from "./pointer.js";
import { bitsOf, positionOf } from "./position.js";

/** The statements that write the struct `v` at `at`, with the writer `w`. */
export class StructWriter implements Siblings {
  readonly writer = "w";
  readonly #counts: ReadonlyMap<string, readonly CountSource[]>;
  /** For each pointer that a sibling selects, the test of that sibling. */
  readonly #selections = new Map<string, string>();

  constructor(
    readonly module: Module,
    private readonly struct: Struct,
  ) {
    this.#counts = derivedCounts(struct.members);
    for (const member of struct.kind === "struct" ? struct.members : []) {
      const selector = member.type.kind === "pointer" && this.valueOf(member.selectedBy?.member ?? "");
      const test = selector && module.selects(selector, member);
      if (test) this.#selections.set(member.name, test);
    }
  }

  readonly valueOf = (name: string): string | undefined => {
    if (this.#counts.has(name)) return variable(name);
    return this.#member(name) && given(name);
  };

  isSize(name: string): boolean {
    return this.#counts.has(name);
  }

  statements(members: readonly Member[]): string[] {
    const arrayOf = (name: string) => (this.#selections.has(name) ? `${inUse(name)} && ${given(name)}` : given(name));
    return [
      ...[...this.#selections].map(([name, test]) => `const ${inUse(name)} = ${test};`),
      ...[...this.#counts].map(
        ([name, sources]) =>
          `const ${variable(name)} = ${given(name)} ?? (${deriveCount(this.module, sources, arrayOf)});`,
      ),
      ...members.map((member) => `${this.#guard(member)}${this.#write(member)};`),
    ];
  }

  #member(name: string): Member | undefined {
    return this.struct.members.find((member) => member.name === name);
  }

  #guard({ name }: Member): string {
    // The members of a union overlap, so one that is omitted must not be written as zero.
    if (this.struct.kind === "union") return `if (${given(name)} != null) `;
    return this.#selections.has(name) ? `if (${inUse(name)}) ` : "";
  }

  #write(member: Member): string {
    const { module } = this;
    const { name, type } = member;
    const at = positionOf(member);
    const place = `${at}, ${this.valueOf(name)}, ${stringLiteral(name)}`;
    if (name === "pNext" && type.kind === "pointer") return `${module.runtime("writeChain")}(w, ${at}, ${given(name)})`;
    if (member.bits !== undefined) return `w.bits(${place}, ${bitsOf(member)})`;
    if (type.kind === "pointer") return this.#pointer(member, type, place);
    if (type.kind === "array") return this.#array(member, type, place);
    const optional = isOptional(member) || this.struct.kind === "union";
    const primitive = primitiveOf(module.ir, type, optional);
    if (primitive) return `w.${primitive.name}(${place})`;
    const codec = codecOf(module, type, optional);
    return member.unchecked ? `w.unlessOmitted(${place}, ${codec})` : `${codec}.write(w, ${place})`;
  }

  #array(member: Member, type: CType & { kind: "array" }, place: string): string {
    const capacity = arraySize(this.module.ir, type.size);
    if (isNamed(type.of, "char")) return `w.chars(${place}, ${capacity})`;
    const counted = countOf(type.extent, this.valueOf);
    const element = codecOf(this.module, type.of);
    return `w.fixed(${place}, ${element}, ${capacity}${counted ? `, ${counted.count}, ${counted.by}` : ""})`;
  }

  #pointer(member: Member, type: Pointer, place: string): string {
    const optional = this.#selections.has(member.name) ? member.optional : isOptional(member);
    return (
      this.#output(member, type, place, optional) ??
      `w.pointer(${positionOf(member)}, ${writePointer(this, member, type, optional)})`
    );
  }

  /** A pointer that the driver writes through. */
  #output(member: Member, type: Pointer, place: string, optional: boolean): string | undefined {
    const { extent, to } = type;
    if (type.const || member.direction === "in" || this.struct.kind === "union") return;
    if (isAddress(this.module.ir, type) || isNamed(to, "char")) return;
    const count = extent.kind === "counted" ? this.#member(extent.by) : undefined;
    if (!count && extent.kind !== "one") return;
    const element = codecOf(this.module, to, hasOptionalElements(member));
    return count
      ? `w.out.arrayMember(${place}, ${element}, ${this.valueOf(count.name)}, ${positionOf(count)})`
      : `w.out.oneMember(${positionOf(member)}, v, ${stringLiteral(member.name)}, ${element}${optional ? `, ${OPTIONAL}` : ""})`;
  }
}

function given(name: string): string {
  return `v${propertyAccess(name)}`;
}

function inUse(name: string): string {
  return variable(`${name}InUse`);
}
