import { lookup } from "../../ir/lookup.js";
import type { Enum, Ir } from "../../ir/types.js";
import { builtinGroupsFor } from "../../rules/builtin.js";
import { checkerSteps } from "../../rules/implicit/steps.js";
import { stringLiteral } from "../code/escape.js";
import { byHome } from "../code/home.js";
import type { FilePlan, Target } from "../target.js";
import { ownerView } from "./owner.js";
import { constantName, modulePath, Scope } from "./scope.js";

/** `validation/`: the checks of every command and struct, and `withValidation`. */
export const validation: Target = {
  needs: ["bindings", "model"],
  plan({ ir }) {
    const names = [...checkerSteps(ir).keys(), ...Object.keys(ir.enums)];
    const homes = [
      ...byHome(
        ir,
        names.map((name) => ({ name })),
      ),
    ];
    return [
      { path: "validation/index.ts", template: "validation/index", view: { builtins: builtinGroupsFor(ir) } },
      {
        path: "validation/checks/index.ts",
        template: "validation/checks",
        view: { homes: homes.map(([home]) => home) },
      },
      ...homes.map(([home, items]) =>
        planModule(
          ir,
          home,
          items.map(({ name }) => name),
        ),
      ),
    ];
  },
};

function planModule(ir: Ir, home: string, names: readonly string[]): FilePlan {
  const scope = new Scope(ir, home);
  const enumerations = names
    .flatMap((name) => lookup(ir.enums, name) ?? [])
    .map((each) => enumerationView(scope, each));
  const owners = names.filter((name) => !lookup(ir.enums, name)).map((name) => ownerView(scope, name));
  const view = { usesBindings: scope.usesBindings, imports: scope.imports.view(), enumerations, owners };
  return { path: modulePath(home), template: "validation/module", view };
}

function enumerationView(scope: Scope, { name, values, width }: Enum) {
  const distinct = [...new Set(Object.values(values))].map(BigInt).sort((a, b) => Number(a - b));
  scope.helper("enumeration");
  return {
    name: constantName(name),
    literal: stringLiteral(name),
    values: distinct.map((value) => (width === 64 ? `0x${value.toString(16)}n` : value)).join(", "),
  };
}
