import { z } from "zod";
import { InputError } from "../support/diagnostic.js";
import { suggest } from "../support/suggest.js";

const text = z.string().min(1);
const list = z.array(text);

const fetchSchema = z.strictObject({
  source: z.union([text, list]).optional().describe("A git repository, or the URLs or paths of archives and pages."),
  ref: text.optional().describe("The repository's branch, tag or commit."),
  folder: z.string().optional().describe("The folder of pages inside the repository or archive."),
});

const configSchema = z
  .strictObject({
    $schema: text.optional().describe("Where editors find this schema."),
    spec: z
      .union([text, list.min(1)])
      .optional()
      .describe("The input: files, folders, archives and saved IR."),
    out: text.optional().describe("The folder that generate writes the SDK to."),
    only: list.optional().describe("Generate only these commands, extensions or versions, and all that they need."),
    targets: list.optional().describe("Generate only these folders of the SDK, and those that they need."),
    templates: text.optional().describe("A folder of templates that override the built-in ones or add to them."),
    strict: z.boolean().optional().describe("Exit with 1 when there is a warning."),
    cache: z.union([z.boolean(), text]).optional().describe("False turns the cache off. A path names its folder."),
    rules: list.optional().describe("Your files of rule implementations."),
    mute: list.optional().describe("The VUIDs that are not to be reported."),
    fetch: fetchSchema.optional().describe("Where fetch gets the release from."),
  })
  .meta({ title: "vkrefgen.config.json", description: "Paths are relative to this file. Flags win over it." });

export type ConfigFile = z.infer<typeof configSchema>;

/** What `schema/config.schema.json` holds. */
export function configJsonSchema(): object {
  return z.toJSONSchema(configSchema, { target: "draft-7" });
}

export function checkConfig(data: unknown, file: string): ConfigFile {
  const result = configSchema.safeParse(data);
  if (result.success) return result.data;
  const { issues } = result.error;
  const unknown = issues.find((issue) => issue.code === "unrecognized_keys");
  if (unknown) {
    const known = Object.keys(unknown.path.length > 0 ? fetchSchema.shape : configSchema.shape);
    const names = unknown.keys.map((key) => JSON.stringify([...unknown.path, key].join(".")));
    throw new InputError({
      file,
      cause: `unknown ${names.length > 1 ? "keys" : "key"} ${names.join(", ")}`,
      remedy: suggest(unknown.keys[0] ?? "", known) ?? `The keys are ${known.join(", ")}.`,
    });
  }
  const [issue] = issues;
  const alternatives = issue?.code === "invalid_union" ? issue.errors.flat() : [];
  const expected = alternatives.flatMap((each) => (each.code === "invalid_type" ? each.expected : []));
  throw new InputError({
    file,
    place: issue?.path.join("."),
    cause: expected.length > 0 ? `expected ${[...new Set(expected)].join(" or ")}` : `${issue?.message}`,
    remedy: "docs/configuration.md describes each key.",
  });
}
