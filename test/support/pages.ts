/** Writes a small reference page in each dialect, with the markup that the real sites use. */
import { stringify } from "devalue";

/** Texts have names in backticks, and may end in a list: `"One of:\n- first\n- second"`. */
export interface PageSource {
  name: string;
  summary?: string;
  providedBy?: string;
  listing?: string;
  /** An item for each parameter, member or enumerator. */
  fields?: string[];
  description?: string[];
  /** By what follows `VUID-<name>-`. A rule is explicit if that ends in five digits. */
  rules?: Record<string, string>;
  hostSynchronization?: string[];
  properties?: { levels: string[]; renderPass: string; videoCoding: string; queues: string[]; types: string[] };
  successCodes?: string[];
  errorCodes?: string[];
  extends?: string[];
  /** For an extension, in HTML only: `Revision`, `Registered Extension Number`, … */
  terms?: Record<string, string>;
}

const COLUMNS = [
  "Command Buffer Levels",
  "Render Pass Scope",
  "Video Coding Scope",
  "Supported Queue Types",
  "Command Type",
];

const lines = (...parts: (string | string[] | false | undefined)[]) => parts.flat().filter(Boolean).join("\n");
const escape = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const code = (page: PageSource) => lines(page.providedBy && `// Provided by ${page.providedBy}`, page.listing);
const fieldsHeading = (page: PageSource) => (page.name.startsWith("vk") ? "Parameters" : "Members");
const title = (page: PageSource) => `${page.name} - ${page.summary ?? "An example"}`;
const cells = ({ levels, renderPass, videoCoding, queues, types }: NonNullable<PageSource["properties"]>) => [
  levels,
  [renderPass],
  [videoCoding],
  queues,
  types,
];

function ruleBoxes(page: PageSource): [title: string, rules: [vuid: string, text: string][]][] {
  const rules = Object.entries(page.rules ?? {}).map(([id, text]): [string, string] => [
    `VUID-${page.name}-${id}`,
    text,
  ]);
  const boxes: ReturnType<typeof ruleBoxes> = [
    ["Valid Usage", rules.filter(([vuid]) => /-\d{5}$/.test(vuid))],
    ["Valid Usage (Implicit)", rules.filter(([vuid]) => !/-\d{5}$/.test(vuid))],
  ];
  return boxes.filter(([, some]) => some.length > 0);
}

function factBoxes(page: PageSource): [title: string, terms: [term: string, names: string[]][]][] {
  const codes: [string, string[]][] = [
    ["Success", page.successCodes ?? []],
    ["Failure", page.errorCodes ?? []],
  ];
  const boxes: ReturnType<typeof factBoxes> = [
    ["Return Codes", codes.filter(([, names]) => names.length > 0)],
    ["Structure Chaining", page.extends ? [["Extends the structures", page.extends]] : []],
  ];
  return boxes.filter(([, terms]) => terms.length > 0);
}

const inlineHtml = (text: string) =>
  escape(text)
    .replace(/`(Vk\w+)`/g, '<a href="$1.html" class="xref page">$1</a>')
    .replace(/`([^`]*)`/g, "<code>$1</code>")
    .replace(/\bmust\b/g, "<strong>must</strong>");

function listHtml(items: string[], opening: (at: number) => string = () => ""): string {
  const item = (text: string, at: number) => {
    const [head, ...children] = text.split("\n- ");
    return lines(
      "<li>",
      `<p>${opening(at)}${inlineHtml(head!)}</p>`,
      children.length > 0 && listHtml(children),
      "</li>",
    );
  };
  return lines('<div class="ulist">', "<ul>", items.map(item), "</ul>", "</div>");
}

function sectionsHtml(page: PageSource): string {
  const paragraph = (text: string) => `<div class="paragraph">\n<p>${inlineHtml(text)}</p>\n</div>`;
  const section = (heading: string, body: string) =>
    body &&
    `<div class="sect1">\n<h2 id="_${heading.toLowerCase().replaceAll(" ", "_")}">${heading}</h2>\n<div class="sectionbody">\n${body}\n</div>\n</div>`;
  const box = (name: string, body: string) =>
    `<div class="sidebarblock">\n<div class="content">\n<div class="title">${name}</div>\n${body}\n</div>\n</div>`;
  const terms = (entries: string[][]) =>
    lines(
      "<dl>",
      entries.map(([term, body]) => `<dt class="hdlist1">${term}</dt>\n<dd>\n${body}\n</dd>`),
      "</dl>",
    );
  const anchor = (vuid: string) => `<a id="${vuid}" href="#${vuid}"></a> <span class="vuid">${vuid}</span><br>\n`;
  const row = (tag: string, texts: string[]) =>
    lines(
      "<tr>",
      texts.map((text) => `<${tag}>${text}</${tag}>`),
      "</tr>",
    );
  const description = lines(
    page.description?.map(paragraph),
    ruleBoxes(page).map(([name, rules]) =>
      box(
        name,
        listHtml(
          rules.map(([, text]) => text),
          (at) => anchor(rules[at]![0]),
        ),
      ),
    ),
    page.hostSynchronization && box("Host Synchronization", listHtml(page.hostSynchronization)),
    page.properties &&
      box(
        "Command Properties",
        lines(
          "<table>",
          row("th", COLUMNS),
          row(
            "td",
            cells(page.properties).map((cell) => cell.join("<br>\n")),
          ),
          "</table>",
        ),
      ),
    factBoxes(page).map(([name, lists]) => box(name, terms(lists.map(([term, names]) => [term, listHtml(names)])))),
  );
  return lines(
    section("Name", paragraph(title(page))),
    page.terms && terms(Object.entries(page.terms).map(([term, text]) => [term, paragraph(text)])),
    page.listing && section("C Specification", `<pre><code class="language-c">${escape(code(page))}</code></pre>`),
    page.fields && section(fieldsHeading(page), listHtml(page.fields)),
    section("Description", description),
    section("Document Notes", paragraph("This page was written for vkrefgen. It is not part of the specification.")),
  );
}

function htmlDocument(pageTitle: string, body: string): string {
  return `<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n<title>${pageTitle}</title>\n</head>\n${body}\n</html>\n`;
}

export function antoraPage(page: PageSource): string {
  const article = `<article class="doc">\n<h1 class="page">${page.name}(3)</h1>\n${sectionsHtml(page)}\n</article>`;
  return htmlDocument(`${page.name}(3)`, `<body class="article">\n${article}\n</body>`);
}

export function asciidoctorPage(page: PageSource): string {
  const body = `<body class="manpage">\n<h1>${page.name}(3) Manual Page</h1>\n${sectionsHtml(page)}\n</body>`;
  return htmlDocument(`${page.name}(3)`, body);
}

/** The record that vkdoc.net serves as plain JSON. */
export function vkdocRecord(page: PageSource) {
  const element = (tag: string, props: object, children: object[] = []) => ({ type: "element", tag, props, children });
  const inline = (text: string) =>
    text
      .split(/(`[^`]*`|\bmust\b)/)
      .filter(Boolean)
      .map((piece) => {
        if (piece === "must") return element("normative", { type: piece });
        const value = piece.replaceAll("`", "");
        return value === piece ? { type: "text", value } : element("code", {}, [{ type: "text", value }]);
      });
  const list = (items: string[]) =>
    element(
      "ul",
      {},
      items.map((item) => element("li", {}, inline(item))),
    );
  const prose = (text: string) => {
    const [head, ...items] = text.split("\n- ");
    return [element("p", {}, inline(head!)), ...(items.length > 0 ? [list(items)] : [])];
  };
  const children = [
    page.listing && element("code-group", {}, [element("pre", { language: "c", code: `${page.listing}\n` })]),
    page.fields && list(page.fields),
    ...(page.description ?? []).flatMap(prose),
    ...ruleBoxes(page).map(([name, rules]) =>
      element(
        "validity-group",
        { name },
        rules.map(([vuid, text]) => element("validity-field", { name: vuid }, prose(text))),
      ),
    ),
    page.hostSynchronization &&
      element("validity-box", { name: "Host Synchronization" }, [list(page.hostSynchronization)]),
  ];
  return {
    title: page.name,
    description: page.summary ?? "An example",
    parent: page.providedBy,
    cmd_buf_level: page.properties?.levels,
    render_pass_scope: page.properties?.renderPass,
    video_coding_scope: page.properties?.videoCoding,
    supported_queue_types: page.properties?.queues,
    tasks: page.properties?.types,
    successcodes: page.successCodes,
    errorcodes: page.errorCodes,
    structextends: page.extends,
    body: { type: "root", children: children.filter(Boolean) },
  };
}

export function vkdocJson(page: PageSource): string {
  return JSON.stringify(vkdocRecord(page));
}

export function nuxtPayload(record: object): string {
  const data = { page: record };
  let wrapped = false;
  return stringify(
    { data },
    { ShallowReactive: (value) => value === data && !wrapped && (wrapped = true) && { ...data } },
  );
}

/** The site's export: no fences, no section headings, and no bullet on the first item of a nested list. */
export function markdownPage(page: PageSource): string {
  const inline = (text: string) => text.replace(/`(Vk\w+)`/g, "[$1]($1.html)").replace(/\bmust\b/g, "**must**");
  const list = (items: string[]) => {
    let bulleted = true;
    return items.flatMap((item) => {
      const [head, ...children] = inline(item).split("\n- ");
      const paragraphs = [
        bulleted ? `* \n${head}` : head!,
        ...children.map((child, at) => (at === 0 && bulleted ? child : `* \n${child}`)),
      ];
      bulleted &&= children.length === 0;
      return paragraphs;
    });
  };
  const row = (texts: string[]) => `| ${texts.join(" | ")} |`;
  const paragraphs = [
    `# ${page.name}(3)`,
    "## Metadata",
    "## Table of Contents\n\n- [Document Notes](#_document_notes)",
    "## Content",
    title(page),
    code(page),
    ...list(page.fields ?? []),
    ...(page.description ?? []).map(inline),
    ...ruleBoxes(page).flatMap(([name, rules]) => [
      name,
      ...list(rules.map(([vuid, text]) => `[](#${vuid}) ${vuid}\n\n${text}`)),
    ]),
    ...(page.hostSynchronization ? ["Host Synchronization", ...list(page.hostSynchronization)] : []),
    page.properties &&
      lines(
        "Command Properties",
        row(COLUMNS),
        row(COLUMNS.map(() => "---")),
        row(cells(page.properties).map((cell) => cell.join("\n\n"))),
      ),
    ...factBoxes(page).flatMap(([name, terms]) => [name, ...terms.flatMap(([term, names]) => [term, ...list(names)])]),
    "[VK_VERSION_1_0](VK_VERSION_1_0.html)",
    "For more information, see the [Vulkan Specification](index.html).",
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}

/** As a browser copies it. */
export function textPage(page: PageSource): string {
  const list = (items: string[]) => items.map((item) => `  • ${item.replaceAll("\n- ", "\n      • ")}`);
  const paragraphs = [
    `${page.name}(3)`,
    "Name",
    title(page),
    "C Specification",
    code(page),
    fieldsHeading(page),
    ...list(page.fields ?? []),
    "Description",
    ...(page.description ?? []),
    ...ruleBoxes(page).flatMap(([name, rules]) => [name, ...list(rules.map(([vuid, text]) => `${vuid}\n    ${text}`))]),
    ...(page.hostSynchronization ? ["Host Synchronization", ...list(page.hostSynchronization)] : []),
    page.properties &&
      lines(
        "Command Properties",
        COLUMNS.join("\t"),
        cells(page.properties)
          .map((cell) => cell.join("\n"))
          .join("\t"),
      ),
    ...factBoxes(page).flatMap(([name, terms]) => [name, ...terms.flatMap(([term, names]) => [term, ...list(names)])]),
    "See Also",
  ];
  return `${paragraphs.filter(Boolean).join("\n\n").replaceAll("`", "")}\n`;
}

export const DIALECTS: Record<string, (page: PageSource) => string> = {
  "Antora HTML": antoraPage,
  "Asciidoctor HTML": asciidoctorPage,
  "vkdoc.net JSON": vkdocJson,
  "vkdoc.net payload": (page) => nuxtPayload(vkdocRecord(page)),
  Markdown: markdownPage,
  "plain text": textPage,
};
