/** Which dynamic state each command sets. */
import { finalName, lookup, perIr, sortedValues } from "../lookup.js";
import type { Command, Ir } from "../types.js";

/** The paragraph of a command's page that says which dynamic state it serves, and what applies otherwise. */
export function servingParagraph({ description }: Command): string | undefined {
  return description.split("\n\n").find((paragraph) => /^This command .*\bsets\b.*\bVK_DYNAMIC_STATE_/.test(paragraph));
}

function fromOwnPage(command: Command): string | undefined {
  return servingParagraph(command)?.match(/\bVK_DYNAMIC_STATE_\w+/)?.[0];
}

/** The letters that a command's name and its state's have in common, without the vendor. */
const commandStem = (name: string) => /^vkCmdSet(\w*[a-z])\d*[A-Z]*$/.exec(name)?.[1]?.toUpperCase();

function stateStem(ir: Ir, name: string): string {
  const words = name.split("_").slice(3);
  const isVendor = Object.keys(ir.extensions).some((extension) => extension.startsWith(`VK_${words.at(-1)}_`));
  return (isVendor ? words.slice(0, -1) : words).join("");
}

/** The final name of the state that each command sets, by the command's name. */
export const dynamicSetters = perIr((ir): ReadonlyMap<string, string> => {
  const enumerators = lookup(ir.enums, "VkDynamicState")?.enumerators.filter(({ aliasOf }) => !aliasOf) ?? [];
  const commands = sortedValues(ir.commands).filter(({ name }) => name.startsWith("vkCmd"));
  const stems = new Map(enumerators.map(({ name }) => [stateStem(ir, name), name]));
  const byEnumerator = new Map(
    enumerators.flatMap(({ name, doc }) => {
      const named = /set dynamically with ([^.]*)/.exec(doc)?.[1]?.match(/\bvkCmd\w+/g) ?? [];
      return named.map((command) => [finalName(ir, command), name] as const);
    }),
  );
  const setters = new Map<string, string>();
  for (const command of commands) {
    const state = fromOwnPage(command) ?? byEnumerator.get(command.name) ?? stems.get(commandStem(command.name) ?? "");
    if (state) setters.set(command.name, finalName(ir, state));
  }
  // With no prose, a command whose name only starts like a state's may set it too, and then its setters are not all known.
  const unexplained = commands.filter(({ name, description }) => description === "" && !setters.has(name));
  const isDoubtful = (state: string) =>
    unexplained.some(({ name }) => commandStem(name)?.startsWith(stateStem(ir, state)));
  return new Map([...setters].filter(([, state]) => !isDoubtful(state)));
});

/** The `VK_DYNAMIC_STATE_*` that a command sets. */
export function dynamicStateOf(ir: Ir, command: Command): string | undefined {
  return dynamicSetters(ir).get(command.name);
}
