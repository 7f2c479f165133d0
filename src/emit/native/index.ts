import { groupBy, lookup, sortedValues } from "../../ir/lookup.js";
import type { Entity, Ir } from "../../ir/types.js";
import { stringLiteral } from "../code/escape.js";
import { compareHomes } from "../code/home.js";
import type { FilePlan, Target } from "../target.js";
import { callbackView } from "./callback.js";
import { commandView } from "./command.js";
import { hasLayout } from "./layout.js";
import { groupOf, Module } from "./module.js";
import { structView } from "./struct.js";

export const native: Target = {
  needs: ["bindings"],
  runtime: ["native"],
  plan({ ir }) {
    const grouped = <T extends Entity>(entities: readonly T[]) => groupBy(entities, ({ name }) => groupOf(ir, name));
    const callbacks = grouped(sortedValues(ir.functionPointers));
    const structs = grouped(sortedValues(ir.structs).filter((struct) => hasLayout(ir, struct)));
    const commands = grouped(sortedValues(ir.commands));
    const groups = [...new Set([...callbacks.keys(), ...structs.keys(), ...commands.keys()])].sort(compareHomes);

    const modules = groups.map((group): FilePlan => {
      const module = new Module(ir, `native/${group}.ts`);
      const view = {
        callbacks: (callbacks.get(group) ?? []).map((pointer) => callbackView(module, pointer)),
        structs: (structs.get(group) ?? []).map((struct) => structView(module, struct)),
        commands: (commands.get(group) ?? []).map((command) => commandView(module, command)),
      };
      return { path: module.path, template: "native/module", view: { ...view, imports: module.imports.view() } };
    });
    return [...modules, { path: "native/index.ts", template: "native/index", view: { groups, errors: errorsOf(ir) } }];
  },
};

function errorsOf(ir: Ir) {
  const { enumerators = [], values = {} } = lookup(ir.enums, "VkResult") ?? {};
  const errors = enumerators
    .map(({ name, aliasOf }) => ({ name: stringLiteral(name), value: Number(lookup(values, name)), aliasOf }))
    .filter(({ value, aliasOf }) => value < 0 && aliasOf === undefined);
  return [...groupBy(errors, ({ value }) => String(value))].map(([value, [first]]) => ({ value, name: first?.name }));
}
