import { dynamicStates } from "../../ir/facts/dynamic-states.js";
import { compareNames, groupBy } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { propertyKey } from "../code/escape.js";
import { Imports } from "../code/imports.js";
import { TypeWriter } from "../code/ts-type.js";
import { literal } from "../model/literal.js";
import type { FilePlan, Target } from "../target.js";
import { handlerTables } from "./handlers.js";
import { outputStructs } from "./outputs.js";

export const simulator: Target = {
  needs: ["bindings", "model"],
  plan({ ir }) {
    const structs = outputStructs(ir).map(([name, struct]) => ({ key: propertyKey(name), value: literal(struct) }));
    return [
      { path: "simulator/index.ts", template: "simulator/index", view: {} },
      { path: "simulator/outputs.ts", template: "simulator/outputs", view: { structs } },
      handlers(ir),
      dynamicValues(ir),
    ];
  },
};

function handlers(ir: Ir): FilePlan {
  const path = "simulator/handlers.ts";
  const imports = new Imports(path);
  const kinds = handlerTables(ir, imports);
  return { path, template: "simulator/handlers", view: { kinds, imports: imports.view() } };
}

function dynamicValues(ir: Ir): FilePlan {
  const path = "simulator/dynamic-values.ts";
  const imports = new Imports(path);
  const types = new TypeWriter(ir, imports);
  const all = [...dynamicStates(ir).values()].flatMap(({ name: state, faces, values }) =>
    values.map(({ parameter: { name, type } }) => {
      const one = types.input(type) + (type.kind === "pointer" ? " | null" : "");
      return { name, state, type: faces ? `{ readonly front?: ${one}; readonly back?: ${one} }` : one };
    }),
  );
  const values = [...groupBy(all, ({ name }) => name)]
    .sort(([a], [b]) => compareNames(a, b))
    .map(([name, sources]) => ({
      key: propertyKey(name),
      states: sources.map(({ state }) => state.replace(/\W/g, "")).join(", "),
      type: [...new Set(sources.map(({ type }) => type))].join(" | "),
    }));
  return { path, template: "simulator/dynamic-values", view: { values, imports: imports.view() } };
}
