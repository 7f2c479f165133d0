/** Finds, for a compiled rule, one program that breaks it and one that keeps it, and runs both through the validator. */
import type { Ir } from "../../src/ir/types.js";
import { compileExplicit } from "../../src/rules/explicit.js";
import { classifyImplicit } from "../../src/rules/implicit/classify.js";
import type { Predicate } from "../../src/rules/predicate.js";
import { ruleStatuses } from "../../src/rules/status.js";
import { Stuck } from "./program/cell.js";
import { Program, type Call } from "./program/program.js";
import { routesFor } from "./program/routes.js";
import { Structs } from "./program/structs.js";
import { Random } from "./solver/random.js";
import { Search } from "./solver/search.js";
import { Stage, type CreateValidator } from "./stage.js";

/** Most rules take one. Only the last third may use values that an implicit rule forbids. */
const ATTEMPTS = 90;

export type Outcome =
  | { readonly kind: "proved"; readonly onlyValid: boolean }
  /** The generated check and the predicate disagree about a call. */
  | { readonly kind: "wrong"; readonly reason: string }
  | { readonly kind: "unproved"; readonly reason: string };

/** Is shown each program that the validator confirmed, whose last call is the one checked. It changes afterwards. */
export type Onlooker = (keeps: boolean, calls: readonly Call[]) => void;

/** The rules that count as compiled because the grammar read them, by VUID. Those in a fixed formula have their own proof. */
export function compiledRules(ir: Ir): Map<string, Predicate> {
  const rules = new Map<string, Predicate>();
  for (const [vuid, compilation] of compileExplicit(ir)) {
    const counts = ruleStatuses(ir).get(vuid)?.status === "compiled" && !classifyImplicit(ir).has(vuid);
    if (counts && compilation.kind === "compiled") rules.set(vuid, compilation.predicate);
  }
  return rules;
}

export class Prover {
  private readonly stage: Stage;
  private readonly structs: Structs;

  constructor(
    private readonly ir: Ir,
    createValidator: CreateValidator,
    private readonly predicates: ReadonlyMap<string, Predicate>,
    private readonly seed = "",
  ) {
    this.stage = new Stage(ir, createValidator, predicates);
    this.structs = new Structs(ir);
  }

  prove(vuid: string, onlooker?: Onlooker): Outcome {
    const { ir, stage } = this;
    const predicate = this.predicates.get(vuid)!;
    const routes = routesFor(ir, ir.rules[vuid].owner, predicate);
    if (routes.length === 0) return { kind: "unproved", reason: "no command leads to its struct" };
    const random = new Random(this.seed + vuid);
    const obstacles = new Set<string>();
    const missing = new Set([false, true]);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const onlyValid = attempt < (ATTEMPTS * 2) / 3;
      const route = attempt % 2 === 0 ? routes[0] : random.any(routes.slice(0, attempt + 1));
      random.daring = 0;
      try {
        const search = new Search(
          new Program(ir, stage.state.model, this.structs, random),
          stage,
          route,
          random,
          onlyValid,
        );
        // The first call is a blank one, of which little is known. The one that keeps the rule repairs the one that breaks it.
        for (const keeps of [...(attempt === 0 ? [undefined] : []), ...missing]) {
          const isMade = keeps !== undefined && search.make(predicate, keeps, attempt === 0 ? 0 : 0.5);
          const truths = search.play().observe(vuid, search.call);
          const isBroken = truths.includes(false);
          const show = () => onlooker?.(!isBroken, [...search.program.calls(), search.call]);
          if (stage.reports(vuid, search.call) !== isBroken) {
            show();
            const verdict = truths.includes(undefined) ? "is unknown" : "holds";
            return {
              kind: "wrong",
              reason: isBroken ? "it is silent where it is broken" : `it is reported where it ${verdict}`,
            };
          }
          if (!isMade) continue;
          if (truths.includes(keeps) && keeps !== isBroken) {
            show();
            missing.delete(keeps);
          } else obstacles.add("the validator does not come to the struct");
        }
      } catch (error) {
        if (!(error instanceof Stuck)) throw new Error(`The solver failed on ${vuid}`, { cause: error });
        obstacles.add(error.message);
        // The other half has its turn first next time.
        const [first] = missing;
        if (missing.delete(first)) missing.add(first);
      }
      if (missing.size === 0) return { kind: "proved", onlyValid };
    }
    const lacking = [...missing]
      .map((keeps) => (keeps ? "keeps" : "breaks"))
      .sort()
      .join(" or ");
    return { kind: "unproved", reason: [`no call that ${lacking} it was found`, ...obstacles].join("; ") };
  }
}
