import { relative, sep } from "node:path";
import { Option, type Command } from "commander";
import { examples, print, printJson } from "./common.js";
import { readRules, withRuleOptions, type RuleFlags } from "./rules.js";

interface Flags extends RuleFlags {
  readonly spec?: string[];
  readonly stub?: boolean;
  readonly sdk?: string;
  readonly json?: boolean;
}

export function addExplain(program: Command): void {
  withRuleOptions(program.command("explain"))
    .description("show a command, type or rule: its text, source, predicate and generated check")
    .argument("<name>", "a command, a type, a VUID, or the five digits that end one")
    .option("--spec <spec...>", "reference pages or registry files, as files, folders, archives or saved IR")
    .addOption(new Option("--stub", "print a TypeScript skeleton for implementing the rule").conflicts("json"))
    .option("--sdk <path>", "what the skeleton imports the SDK as (default: the output folder)")
    .option("--json", "print the explanation as JSON")
    .addHelpText(
      "after",
      examples(
        "explain vkCreateBuffer --spec pages/",
        "explain VUID-VkBufferCreateInfo-size-00912",
        "explain 02691 --stub > rules.ts",
      ),
    )
    .action(run);
}

async function run(name: string, flags: Flags): Promise<void> {
  const [{ findTopic }, { ir, pins, config }] = await Promise.all([
    import("../report/explain/find.js"),
    readRules(flags.spec, flags),
  ]);
  const topic = findTopic(ir, name);
  if (flags.stub) {
    const { skeletonOf } = await import("../report/explain/stub.js");
    const folder = relative(".", config.out ?? "generated").replaceAll(sep, "/");
    return print(await skeletonOf(ir, topic, flags.sdk ?? (folder.startsWith("../") ? folder : `./${folder}`), pins));
  }
  const { explain } = await import("../report/explain/explain.js");
  const explanation = await explain(ir, topic, pins);
  if (flags.json) return printJson(explanation);
  const { explanationText } = await import("../report/explain/text.js");
  print(explanationText(explanation));
}
