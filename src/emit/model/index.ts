import { createInfosOf } from "../../ir/facts/lifetimes.js";
import { scopes } from "../../ir/facts/scopes.js";
import { sortedValues } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { identifier, propertyKey } from "../code/escape.js";
import { byHome } from "../code/home.js";
import { Imports } from "../code/imports.js";
import type { FilePlan, Target } from "../target.js";
import { commandView } from "./command.js";
import { literal } from "./literal.js";
import * as tables from "./tables.js";

export const model: Target = {
  needs: ["bindings"],
  plan({ ir }) {
    const homes = [...byHome(ir, Object.values(ir.commands))];
    const modules = homes.map(([home, commands]): FilePlan => {
      const path = `model/${home}.ts`;
      const imports = new Imports(path);
      imports.value("model/describe.ts", "describe");
      const views = commands.map((command) => commandView(ir, command, imports));
      return { path, template: "model/module", view: { home, commands: views, imports: imports.view() } };
    });
    const index = {
      homes: homes.map(([home]) => home),
      scopes: literal([...scopes(ir)]),
      createInfos: createInfos(ir),
    };
    return [
      ...modules,
      table("handles", "Each handle type, and the type that its objects are made from.", tables.handles(ir)),
      table("links", "The `sType` of each struct that may be in a `pNext` chain.", tables.links(ir)),
      table("formats", "The texel block and the components of each format.", tables.formats(ir)),
      table(
        "dynamicStates",
        "What each dynamic state holds, and where a pipeline has it otherwise.",
        tables.dynamic(ir),
      ),
      table(
        "extensions",
        "Where each extension is enabled, what took it in, and what it implies.",
        tables.extensions(ir),
      ),
      { path: "model/describe.ts", template: "model/describe", view: {} },
      { path: "model/index.ts", template: "model/index", view: index },
    ];
  },
};

function table(name: string, summary: string, entries: readonly (readonly [string, unknown])[]): FilePlan {
  const view = {
    name,
    summary,
    entries: entries.map(([key, value]) => ({ key: propertyKey(key), value: literal(value) })),
  };
  const file = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return { path: `model/${file}.ts`, template: "model/table", view };
}

function createInfos(ir: Ir): string[] {
  const structs = sortedValues(ir.handles).flatMap(({ name }) => createInfosOf(ir, name));
  return [...new Set(structs.map(({ name }) => identifier(name)))].sort();
}
