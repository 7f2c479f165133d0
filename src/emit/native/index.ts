import { groupBy, lookup } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { stringLiteral } from "../code/escape.js";
import { byHome, compareHomes } from "../code/home.js";
import type { FilePlan, Target } from "../target.js";
import { callbackView } from "./callback.js";
import { commandView } from "./command.js";
import { hasLayout } from "./layout.js";
import { Module } from "./module.js";
import { structView } from "./struct.js";

export const native: Target = {
  needs: ["bindings"],
  plan({ ir }) {
    const callbacks = byHome(ir, Object.values(ir.functionPointers));
    const structs = byHome(
      ir,
      Object.values(ir.structs).filter((struct) => hasLayout(ir, struct)),
    );
    const commands = byHome(ir, Object.values(ir.commands));
    const homes = [...new Set([...callbacks.keys(), ...structs.keys(), ...commands.keys()])].sort(compareHomes);

    const modules = homes.map((home): FilePlan => {
      const module = new Module(ir, home);
      const view = {
        callbacks: (callbacks.get(home) ?? []).map((pointer) => callbackView(module, pointer)),
        structs: (structs.get(home) ?? []).map((struct) => structView(module, struct)),
        commands: (commands.get(home) ?? []).map((command) => commandView(module, command)),
      };
      const names = [...view.callbacks, ...view.structs, ...view.commands].map(({ name }) => name);
      return { path: `native/${home}.ts`, template: "native/module", view: { ...view, home, names, kit: module.used } };
    });
    return [...modules, { path: "native/index.ts", template: "native/index", view: { homes, errors: errorsOf(ir) } }];
  },
};

function errorsOf(ir: Ir) {
  const { enumerators = [], values = {} } = lookup(ir.enums, "VkResult") ?? {};
  const errors = enumerators
    .map(({ name, aliasOf }) => ({ name: stringLiteral(name), value: Number(lookup(values, name)), aliasOf }))
    .filter(({ value, aliasOf }) => value < 0 && aliasOf === undefined);
  return [...groupBy(errors, ({ value }) => String(value))].map(([value, [first]]) => ({ value, name: first?.name }));
}
