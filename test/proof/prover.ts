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
import { terse } from "./program/terse.js";
import { Random } from "./solver/random.js";
import { Search } from "./solver/search.js";
import { Stage, type CreateValidator } from "./stage.js";

/** Most rules take one. */
const ATTEMPTS = 120;
/** The later ones may use an enumerator or a bit that is not defined, as some rules forbid nothing else. */
const VALID_ATTEMPTS = 40;

export type Outcome =
  | { readonly kind: "proved"; readonly onlyValid: boolean }
  /** The generated check and the predicate disagree about a call. */
  | { readonly kind: "wrong"; readonly reason: string }
  | { readonly kind: "unproved"; readonly reason: string };

/** Is shown a program whose last call breaks or keeps the rule. The calls change once it returns. */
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
    this.stage = new Stage(ir, createValidator, predicates.keys());
    this.structs = new Structs(ir);
  }

  prove(vuid: string, onlooker?: Onlooker): Outcome {
    const predicate = this.predicates.get(vuid)!;
    const missing = new Set([false, true]);
    const obstacles = new Set<string>();
    const outcome = this.attempt(vuid, predicate, obstacles, (search, isFirst): Outcome | undefined => {
      // A blank call comes first, as little is known of it. The one that keeps the rule repairs the one that breaks it.
      const halves = search.random.order([...missing]);
      for (const keeps of isFirst ? [undefined, ...halves] : halves) {
        const isMade = keeps !== undefined && search.make(predicate, keeps);
        const truths = search.play().observe(vuid, predicate, search.call);
        const isBroken = truths.includes(false);
        const isWitness = isMade && truths.includes(keeps) && keeps !== isBroken;
        const reason = this.disagreement(vuid, search, isBroken, isWitness);
        if (reason || isWitness) onlooker?.(!isBroken, [...search.program.calls(), search.call]);
        if (reason) return { kind: "wrong", reason };
        if (isWitness) missing.delete(keeps);
        else if (isMade) obstacles.add("the validator does not come to the struct");
      }
      return missing.size === 0 ? { kind: "proved", onlyValid: search.onlyValid } : undefined;
    });
    const lacking = [...missing].map((keeps) => (keeps ? "keeps" : "breaks")).join(" or ");
    return outcome ?? { kind: "unproved", reason: [`no call that ${lacking} it was found`, ...obstacles].join("; ") };
  }

  /** Whether some program makes a predicate definitely true, where the validator would run the rule. */
  satisfies(vuid: string, predicate: Predicate): boolean {
    const work = (search: Search) =>
      (search.make(predicate, true) && search.play().observe(vuid, predicate, search.call).includes(true)) || undefined;
    return this.attempt(vuid, predicate, new Set(), work) ?? false;
  }

  private disagreement(vuid: string, search: Search, isBroken: boolean, alsoTersely: boolean): string | undefined {
    const { program, call } = search;
    const fault = isBroken ? "it is silent where it is broken" : "it is reported where it is not known to be broken";
    if (this.stage.reports(vuid, call) !== isBroken) return fault;
    if (!alsoTersely) return undefined;
    this.stage.play(program.calls().map((each) => terse(program, each)));
    search.changed();
    return this.stage.reports(vuid, terse(program, call)) === isBroken ? undefined : `${fault}, if zeros are left out`;
  }

  /** Starts from a blank call again and again, by more routes and with more left to chance, until there is a result. */
  private attempt<Result>(
    vuid: string,
    predicate: Predicate,
    obstacles: Set<string>,
    work: (search: Search, isFirst: boolean) => Result | undefined,
  ): Result | undefined {
    const { ir, stage } = this;
    const routes = routesFor(ir, ir.rules[vuid].owner, predicate);
    if (routes.length === 0) return void obstacles.add("no command leads to its struct");
    const random = new Random(this.seed + vuid);
    for (let count = 0; count < ATTEMPTS; count++) {
      random.daring = count === 0 ? 0 : 0.4;
      try {
        const program = new Program(ir, stage.state.model, this.structs, random);
        const search = new Search(program, stage, random.choose(routes), count < VALID_ATTEMPTS);
        const result = work(search, count === 0);
        if (result !== undefined) return result;
      } catch (error) {
        if (!(error instanceof Stuck)) throw new Error(`The solver failed on ${vuid}`, { cause: error });
        obstacles.add(error.message);
      }
    }
    return undefined;
  }
}
