import { format } from "prettier";
import { homeOf } from "../../emit/code/home.js";
import { ImplicitWriter } from "../../emit/validation/implicit.js";
import { expectation } from "../../emit/validation/rules.js";
import { modulePath, ruleId, Scope } from "../../emit/validation/scope.js";
import { fieldsOf } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { compileExplicit } from "../../rules/explicit.js";
import { classifyImplicit } from "../../rules/implicit/classify.js";
import { printImplicit } from "../../rules/implicit/print.js";
import { printPredicate } from "../../rules/print.js";
import { ruleStatuses, type RuleStatus } from "../../rules/status.js";
import { specLink } from "../../runtime/validation/finding.js";
import { textHash } from "../../runtime/validation/hash.js";
import { ruleNumber, type Pin } from "../../runtime/validation/implementation.js";
import { declarationOf } from "./declaration.js";
import { rulesNumbered, type RuleEntry, type Topic } from "./find.js";

export interface RuleExplanation extends RuleStatus {
  readonly owner: string;
  readonly kind: "explicit" | "implicit";
  readonly text: string;
  /** What an implementation is pinned to. */
  readonly hash: string;
  /** The page that it was read from. */
  readonly source: string;
  readonly link: string;
  /** What the text was understood to say. */
  readonly predicate: string | null;
  /** The generated TypeScript. */
  readonly check: string | null;
  /** The file of the SDK that has its owner. */
  readonly file: string | null;
  /** The rule's own words, from the first that the grammar does not understand. */
  readonly notUnderstood: string | null;
}

export interface Explanation {
  readonly kind: Topic["kind"];
  readonly name: string;
  readonly summary: string | null;
  readonly description: string | null;
  readonly providedBy: readonly string[];
  readonly declaration: string | null;
  /** For one VUID, the other commands and structs that have a rule with its number. */
  readonly sharedWith: readonly string[];
  readonly rules: readonly RuleExplanation[];
}

/** `pins` are the user's implementations. */
export async function explain(
  ir: Ir,
  { kind, name, entity, rules }: Topic,
  pins: readonly Pin[] = [],
): Promise<Explanation> {
  const statuses = ruleStatuses(ir, pins);
  const others = kind === "rule" ? rulesNumbered(ir, ruleNumber(name)).filter(([vuid]) => vuid !== name) : [];
  return {
    kind,
    name,
    summary: entity?.summary ?? null,
    description: entity?.description ?? null,
    providedBy: entity?.providedBy.map((terms) => terms.join(" with ")) ?? [],
    declaration: declarationOf(ir, name),
    sharedWith: others.map(([, { owner }]) => owner),
    rules: await Promise.all(
      rules.flatMap((entry) => {
        const status = statuses.get(entry[0]);
        return status ? explainRule(ir, entry, status) : [];
      }),
    ),
  };
}

async function explainRule(ir: Ir, entry: RuleEntry, status: RuleStatus): Promise<RuleExplanation> {
  const [vuid, { owner, kind, text, source }] = entry;
  const isGenerated = status.status === "compiled" || status.status === "stub";
  const { predicate = null, code, notUnderstood = null } = isGenerated ? compiledForm(ir, entry) : {};
  return {
    ...status,
    owner,
    kind,
    text,
    hash: textHash(text),
    source,
    link: specLink(owner, vuid),
    predicate,
    check: code === undefined ? null : (await format(code, { parser: "babel-ts", printWidth: 100 })).trim(),
    file: fieldsOf(ir, owner) ? modulePath(homeOf(ir, owner)) : null,
    notUnderstood,
  };
}

function compiledForm(
  ir: Ir,
  [vuid, { owner }]: RuleEntry,
): { predicate?: string; code?: string; notUnderstood?: string } {
  const scope = new Scope(ir, homeOf(ir, owner));
  const classified = classifyImplicit(ir).get(vuid);
  if (classified?.kind === "check") {
    const { check } = classified;
    const writer = new ImplicitWriter(scope, owner);
    const code =
      writer.statement({ vuid, check }) ?? `struct(${JSON.stringify(owner)}, { ${writer.property(check) ?? ""} });`;
    return { predicate: printImplicit(check), code };
  }
  const compilation = compileExplicit(ir).get(vuid);
  if (compilation?.kind === "refused") return compilation.words ? { notUnderstood: compilation.words } : {};
  if (compilation?.kind !== "compiled") return {};
  return {
    predicate: printPredicate(compilation.predicate),
    code: expectation(scope, ruleId(owner, vuid), compilation.predicate),
  };
}
