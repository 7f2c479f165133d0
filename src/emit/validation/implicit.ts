/** Writes an implicit check as a call of the runtime's `Checker`, which is `check` in generated code. */
import { fieldsOf, innerName, lookup } from "../../ir/lookup.js";
import type { Field } from "../../ir/types.js";
import { fieldNamed } from "../../rules/implicit/fields.js";
import { checkerSteps, type Step } from "../../rules/implicit/steps.js";
import type { Count, Element, HandleField, ImplicitCheck, ValueCheck } from "../../rules/implicit/types.js";
import { propertyAccess, stringLiteral } from "../code/escape.js";
import { derivedCounts } from "../shape/counts.js";
import { ruleId, type Scope } from "./scope.js";

export class ImplicitWriter {
  /** The name of the parameter that holds the subject. */
  readonly subject: string;
  readonly #fields: readonly Field[];
  readonly #isCommand: boolean;

  constructor(
    private readonly scope: Scope,
    private readonly owner: string,
  ) {
    this.#isCommand = lookup(scope.ir.commands, owner) !== undefined;
    this.subject = this.#isCommand ? "args" : "info";
    this.#fields = fieldsOf(scope.ir, owner) ?? [];
  }

  /** The checks of `sType` and `pNext` are properties of the owner's definition. */
  property(check: ImplicitCheck): string | undefined {
    const list = (names: readonly string[]) => `[${names.map(stringLiteral).join(", ")}]`;
    if (check.kind === "sType") return `sType: ${this.scope.binding(check.enumerator)}`;
    if (check.kind === "chain") return `next: ${list(check.allowed)}`;
    return check.kind === "unique" && check.except.length > 0 ? `repeatable: ${list(check.except)}` : undefined;
  }

  /** Every other check is a statement. */
  statement({ vuid, check }: Step): string | undefined {
    const id = vuid === null ? null : ruleId(this.owner, vuid);
    const call = (method: string, ...args: string[]) => this.#call(method, id ?? "", args);
    switch (check.kind) {
      case "sType":
      case "chain":
      case "unique":
        return undefined;
      case "value":
        return (check.ifRead ? `if (check.reads(${stringLiteral(check.field.name)})) ` : "") + this.#value(id, check);
      case "positive": {
        const given = check.when.map((name) => `!${this.scope.helper("isZero")}(${this.#read(name)})`).join(" || ");
        return (given && `if (${given}) `) + call("positive", this.#countAt(check.path, true));
      }
      case "zero":
      case "nonZero":
      case "recording":
      case "primary":
      case "notSuspended":
      case "hasQueues":
        return call(check.kind, this.#read(check.member));
      case "renderPass":
      case "videoCoding":
        return call(check.kind, this.#read(check.member), check.inside ? '"inside"' : '"outside"');
      case "queueFlags": {
        const flags = check.flags.map((flag) => this.scope.binding(flag)).join(" | ");
        return call(check.of.type === "VkQueue" ? "queueSupports" : "poolSupports", this.#read(check.of.name), flags);
      }
      case "parent":
        return call(
          "parent",
          this.#handles(check.child),
          stringLiteral(check.parent.type),
          this.#read(check.parent.name),
        );
      case "commonParent":
        return call("commonParent", stringLiteral(check.type), ...check.members.map((each) => this.#handles(each)));
    }
  }

  #call(method: string, id: string, args: readonly (string | undefined)[]): string {
    return `check.${method}(${[stringLiteral(id), ...args].filter(Boolean).join(", ")});`;
  }

  #read(...path: readonly string[]): string {
    const [first = "", ...rest] = path;
    return rest.reduce(
      (within, name) => `${this.scope.helper("fields")}(${within})?${propertyAccess(name).replace(/^\[/, ".[")}`,
      this.subject + propertyAccess(first),
    );
  }

  #handles({ name, type, count }: HandleField): string {
    const parts = [stringLiteral(type), this.#read(name), count && this.#count(count)];
    return `[${parts.filter(Boolean).join(", ")}]`;
  }

  #value(id: string | null, { field, union, selector, form, element, optional }: ValueCheck): string {
    const value = union === null ? this.#read(field.name) : this.#read(union, field.name);
    const call = (method: string, ...args: (string | undefined)[]) => {
      const name = optional ? `optional${method.charAt(0).toUpperCase()}${method.slice(1)}` : method;
      const guard = selector?.values
        .map((each) => `(${this.#read(selector.member)} ?? 0) === ${this.scope.binding(each)}`)
        .join(" || ");
      const ownId = (union === null ? "" : `${union}.`) + (id ?? field.name);
      return (
        (guard ? `if (${guard}) ` : "") + this.#call(name.replace("optionalValue", "optional"), ownId, [value, ...args])
      );
    };
    const type = () => this.#type(element);
    // Only a struct is looked at before the command has filled it in, and numbers in arrays are left to the binding.
    const structs = () =>
      element.kind === "struct" && checkerSteps(this.scope.ir).has(element.name) ? type() : undefined;
    switch (form.kind) {
      case "value":
        return element.kind === "handle" ? call("handle", stringLiteral(element.name)) : call("value", type());
      case "pointer":
        return call("pointer", type());
      case "inline":
        return this.#call("inline", id ?? field.name, [value, this.#count(form.count), type()]);
      case "output":
        return call("output", structs());
      case "outputArray":
        return call("outputArray", this.#count(form.count), structs());
      case "bytes":
        return call("bytes", this.#count(form.count), form.elementSize > 1 ? String(form.elementSize) : undefined);
      case "array": {
        const { count } = form;
        if (count.kind === "unknown") return call("pointer");
        if (count.kind === "fixed" || count.divisor === 1)
          return call("array", this.#count(count), element.kind === "number" ? undefined : type());
        const size = `${this.scope.helper("bytesForBits")}(${this.#count(count)}, ${count.divisor})`;
        return call("bytes", size, String(count.divisor / 8));
      }
    }
  }

  #type(element: Element): string | undefined {
    const { scope } = this;
    switch (element.kind) {
      case "any":
        return undefined;
      case "number":
        return scope.helper("anyNumber");
      case "address":
        return scope.helper("nonNull");
      case "string":
        return element.limit === null ? scope.helper("anyString") : `${scope.helper("stringOf")}(${element.limit})`;
      case "enum":
        return scope.declared(element.name);
      case "flags":
        return `${scope.declared(element.name)}.combination`;
      case "handle":
        return `${scope.helper(element.nullable ? "handleOrNull" : "handle")}(${stringLiteral(element.name)})`;
      case "struct":
        return checkerSteps(scope.ir).has(element.name) ? scope.declared(element.name) : scope.helper("anyStruct");
    }
  }

  #count(count: Count): string {
    if (count.kind === "field") return this.#countAt(count.path, false);
    return count.kind === "fixed" ? String(count.count) : "undefined";
  }

  /** A count that is left out is what its arrays give. One that has a single array need not be worked out to check it. */
  #countAt(path: readonly string[], always: boolean): string {
    const given = this.#read(...path);
    if (this.#isCommand && path.length === 1) return given;
    const within = path.slice(0, -1);
    const siblings = within.reduce((fields, name) => {
      const field = fieldNamed(fields, name);
      return (field && fieldsOf(this.scope.ir, innerName(field.type))) ?? [];
    }, this.#fields);
    const sources = derivedCounts(siblings).get(path.at(-1) ?? "") ?? [];
    const [first] = sources;
    if (!first) return `${given} ?? 0`;
    if (sources.length === 1 && within.length === 0 && !always) return given;
    const arrays = sources.map(({ array }) => this.#read(...within, array)).join(" ?? ");
    if (first.unit === "elements") return `${given} ?? ${this.scope.helper("lengthOf")}(${arrays})`;
    return `${given} ?? ${this.scope.helper("sizeOf")}(${arrays}${first.elementSize > 1 ? `, ${first.elementSize}` : ""})`;
  }
}
