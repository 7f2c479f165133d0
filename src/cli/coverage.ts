import { InvalidArgumentError, Option, type Command } from "commander";
import { commaList, examples, print, printJson } from "./common.js";
import { readRules, withRuleOptions, type RuleFlags } from "./rules.js";

interface Flags extends RuleFlags {
  readonly top: number;
  readonly list?: true | string;
  readonly json?: boolean;
}

export function addCoverage(program: Command): void {
  const statuses = ["compiled", "implemented", "structural", "stub", "incomplete", "shader"];
  withRuleOptions(program.command("coverage"))
    .description("show which rules are enforced, and why the others are not")
    .argument("[spec...]", "reference pages or registry files, as files, folders, archives or saved IR")
    .option("--only <names>", "count what generate --only would keep", commaList)
    .option("--top <n>", "how many extensions and blocking phrases to show", wholeNumber, 15)
    .addOption(new Option("--list [status]", "list the rules, or those with one status").choices(statuses))
    .option("--json", "print every rule and total as JSON")
    .addHelpText("after", examples("coverage pages/", "coverage pages/ --list stub", "coverage --json | jq .distinct"))
    .action(run);
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const [{ coverageOf }, { coverageText, ruleLines }, { ir, pins }] = await Promise.all([
    import("../report/coverage/coverage.js"),
    import("../report/coverage/text.js"),
    readRules(paths, flags),
  ]);
  const coverage = coverageOf(ir, pins);
  const { list, json } = flags;
  const rules = coverage.rules.filter(({ status }) => typeof list !== "string" || status === list);
  if (json) printJson({ ...coverage, rules });
  else print(list ? ruleLines(rules) : coverageText(coverage, flags));
}
