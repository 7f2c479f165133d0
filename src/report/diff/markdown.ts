import { groupBy } from "../../ir/lookup.js";
import { count, printable } from "../../support/terminal.js";
import { CHECK_NAMES, KIND_NAMES, type Entry } from "./entry.js";
import { CHANGES, type Review, type Section } from "./review.js";
import { abridge, oneLine, type Run } from "./words.js";

/** GitHub takes 65,536 characters in a comment. Counting bytes errs on the safe side; the rest is for the frame. */
const ITEM_BYTES = 58_000;
const LONGEST_RUN = 500;

export function renderMarkdown({ title, verdict, breaks, totals, sections }: Review): string {
  const row = (cells: readonly (string | number)[]) => `| ${cells.join(" | ")} |`;
  const table = [
    row(["", ...CHANGES]),
    row(["---", ...CHANGES.map(() => "--:")]),
    ...totals.map(({ kind, counts }) => row([kind, ...counts.map((amount) => amount || "")])),
  ];
  const lists = sections.map((section) => ({ section, items: itemsOf(section), shown: 0 }));
  const take = (chosen: typeof lists, budget: number): number => {
    // In turns, so that one long section does not crowd out the others.
    for (let open = chosen; open.length > 0;) {
      open = open.filter((list) => {
        const item = list.items[list.shown];
        if (item === undefined || Buffer.byteLength(item) >= budget) return false;
        budget -= Buffer.byteLength(item) + 1;
        list.shown++;
        return true;
      });
    }
    return budget;
  };
  const reserved = ITEM_BYTES / 3;
  const urgent = lists.filter(({ section }) => isUrgent(section));
  const api = lists.filter(({ section }) => section.id === "added");
  take(lists, take(api, take(urgent, ITEM_BYTES - reserved)) + reserved);

  const blocks = [
    `## ${escape(clip(title))}`,
    breaks ? `**${verdict}**` : verdict,
    ...(totals.length > 0 ? [table.join("\n")] : []),
    ...lists.map(({ section, items, shown }) => sectionBlock(section, items.slice(0, shown), items.length - shown)),
  ];
  return `${blocks.join("\n\n")}\n`;
}

const isUrgent = ({ id }: Section) => id === "breaking" || id === "unchecked";

function sectionBlock(section: Section, items: readonly string[], leftOut: number): string {
  const more = leftOut > 0 ? [`- … and ${leftOut} more, which \`--format html\` shows`] : [];
  const list = [...items, ...more].join("\n");
  const title = `${section.title} (${section.entries.length})`;
  return isUrgent(section)
    ? `### ${title}\n\n${list}`
    : `<details>\n<summary>${title}</summary>\n\n${list}\n\n</details>`;
}

function itemsOf({ id, entries }: Section): string[] {
  if (id !== "added") return entries.map(entryItem);
  return Array.from(
    groupBy(entries, ({ provider }) => provider ?? ""),
    ([provider, added]) => additionsItem(provider, added),
  );
}

/** What one version or extension adds: commands by name, and other kinds by name only when they are few. */
function additionsItem(provider: string, entries: readonly Entry[]): string {
  const isNew = entries.some(({ name }) => name === provider);
  const kinds = groupBy(
    entries.filter(({ name }) => name !== provider),
    ({ kind }) => kind,
  );
  const parts = Object.entries(KIND_NAMES).flatMap(([kind, [one, many]]) => {
    const names = kinds.get(kind)?.map(({ name }) => code(name));
    if (!names) return [];
    return kind === "command" || (!isNew && names.length <= 2) ? names.join(", ") : count(names.length, one, many);
  });
  const subject = provider ? code(provider) : "Provider not stated";
  return `- ${subject}${isNew ? " (new)" : ""}${parts.length > 0 ? ": " : ""}${parts.join("; ")}`;
}

function entryItem({ kind, change, name, note, check, breaking, details, words }: Entry): string {
  const head = [
    change === "removed" && kind !== "rule" && "Removed",
    kind !== "rule" && KIND_NAMES[kind][0],
    code(name),
    escape(clip(note)),
    check && `(${CHECK_NAMES[check]})`,
  ];
  const body = [
    ...details.map((detail) =>
      breaking && detail.breaking ? `<b>${escape(clip(detail.text))}</b>` : escape(clip(detail.text)),
    ),
    ...(words.length > 0 ? [abridge(words).map(marked).join("")] : []),
  ];
  return `- ${head.filter(Boolean).join(" ")}${body.length > 0 ? ": " : ""}${body.join("; ")}`;
}

function marked({ mark, text }: Run): string {
  const safe = escape(clip(text));
  return mark === "added" ? `<ins>${safe}</ins>` : mark === "removed" ? `<del>${safe}</del>` : safe;
}

function clip(text: string): string {
  return text.length > LONGEST_RUN ? `${text.slice(0, LONGEST_RUN).replace(/\s\S*$/, "")} …` : text;
}

function code(name: string): string {
  return /^[\w.:-]+$/.test(name) ? `\`${name}\`` : `<code>${escape(oneLine(name))}</code>`;
}

/** Text that a forge shows as it is: no markup, link, mention or issue reference. */
function escape(text: string): string {
  return (
    printable(text)
      .replaceAll("\n", " ")
      // An underscore inside a word is not emphasis, and Vulkan's names are full of them.
      .replace(/[\\`*[\]<>&|~$]|(?<![a-z\d])_|_(?![a-z\d])/gi, "\\$&")
      // References are found after the Markdown is rendered, so a backslash would not stop them.
      .replace(/[@#](?=\w)|:(?=\/\/)|www(?=\.)/gi, "$&&#8203;")
  );
}
