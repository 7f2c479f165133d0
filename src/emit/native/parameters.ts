import { arraySize, resolveType } from "../../ir/resolve.js";
import type { Command, Field, Handle, Ir, Member } from "../../ir/types.js";
import { stringLiteral } from "../code/escape.js";
import type { CommandShape } from "../shape/command.js";
import { codecOf, isOptional, OPTIONAL, primitiveOf } from "./codec.js";
import { hasLayout, structOf } from "./layout.js";
import { variable, type Module } from "./module.js";
import { writePointer, type Siblings } from "./pointer.js";

/** The handle type of a field, or of its elements. */
export function handleOf(ir: Ir, { type }: Pick<Field, "type">): Handle | undefined {
  const element = type.kind === "pointer" ? type.to : type;
  const resolved = element.kind === "named" ? resolveType(ir, element.name) : undefined;
  return resolved?.kind === "handle" ? resolved.handle : undefined;
}

/** Turns a method's inputs into C arguments, with the call `c`. */
export class Parameters implements Siblings {
  readonly writer = "c";
  /** The statements that write structs ahead of the call, because something else needs their members. */
  readonly hoisted = new Map<Field, string>();

  constructor(
    readonly module: Module,
    readonly command: Command,
    readonly shape: CommandShape,
  ) {}

  readonly valueOf = (path: string): string | undefined => {
    const [name, memberName] = path.split(".");
    const param = this.command.params.find((each) => each.name === name);
    if (!param || memberName === undefined) return param && variable(param.name);
    const member = this.#membersOf(param).find((each) => each.name === memberName);
    return member && this.#read(param, member);
  };

  isSize(name: string): boolean {
    return this.shape.counts.has(name);
  }

  /** The first input, or failing that member of an input struct, that passes a test. */
  find(test: (field: Field) => boolean): { readonly field: Field; readonly value: () => string } | undefined {
    const inputs = this.shape.inputs.flatMap(({ field, role }) => (role === "value" ? field : []));
    const input = inputs.find(test);
    if (input) return { field: input, value: () => variable(input.name) };
    for (const param of inputs) {
      const member = this.#membersOf(param).find(test);
      if (member) return { field: member, value: () => this.#read(param, member) };
    }
    return undefined;
  }

  argument(param: Field): string {
    if (this.hoisted.has(param)) return addressOf(param);
    const { module } = this;
    const { name, type } = param;
    const given = `${variable(name)}, ${stringLiteral(name)}`;
    const optional = isOptional(param);
    if (type.kind === "pointer") return writePointer(this, param, type, optional);
    if (type.kind === "array")
      return `c.padded(${given}, ${codecOf(module, type.of)}, ${arraySize(module.ir, type.size)})`;
    const primitive = primitiveOf(module.ir, type, optional);
    if (primitive) return `${module.runtime("check")}.${primitive.name}(${given})`;
    const orNull = optional ? `, ${OPTIONAL}` : "";
    const handle = handleOf(module.ir, param);
    return handle ? `c.dispatchable(${given}, ${stringLiteral(handle.name)}${orNull})` : `c.address(${given}${orNull})`;
  }

  #membersOf({ type, direction }: Field): readonly Member[] {
    const isOne = type.kind === "pointer" && type.extent.kind === "one" && type.to.kind === "named";
    const struct = isOne && direction === "in" ? structOf(this.module.ir, type) : undefined;
    return struct && hasLayout(this.module.ir, struct) ? struct.members : [];
  }

  /** Reads back what was written, because the caller may have left a count to be derived. */
  #read(param: Field, member: Member): string {
    if (!this.hoisted.has(param)) this.hoisted.set(param, `const ${addressOf(param)} = ${this.argument(param)};`);
    return `c.member(${addressOf(param)}, ${member.offset}, ${codecOf(this.module, member.type)})`;
  }
}

function addressOf(param: Field): string {
  return variable(`${param.name}Address`);
}
