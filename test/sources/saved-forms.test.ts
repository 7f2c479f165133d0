import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { loadSpec } from "../../src/sources/load.js";
import { COMMAND } from "../pages/examples.js";
import { scratch } from "../support/cli.js";
import { antoraPage, DIALECTS } from "../support/pages.js";

/** The IR of a folder, but for the names of the files. */
async function irOf(files) {
  const skipped = [];
  const ir = await loadSpec([scratch(files)], { warn: (warning) => warning.file && skipped.push(warning) });
  assert.deepEqual(skipped, []);
  return JSON.parse(JSON.stringify(ir, (key, value) => (key === "source" ? undefined : value)));
}

const curly = (text) => text.replace("'", "’").replace(/\\?"wet\\?"/, "“wet”");
const WINDOWS_1252 = { "’": "\x92", "“": "\x93", "”": "\x94", "•": "\x95" };

const ANY_DIALECT = {
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "as UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "as Windows-1252": (text) =>
    Buffer.from(
      curly(text).replace(/[’“”•]/g, (sign) => WINDOWS_1252[sign]),
      "latin1",
    ),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "below blank lines": (text) => `\n \n\n${text}`,
  "below a title": (text) => `Vulkan reference, saved on Monday\n\n${text}`,
  "with spaces at the ends of lines": (text) => text.replaceAll("\n", "  \n"),
  "with curly quotes": curly,
  "with non-breaking spaces": (text) => text.replace(/(?<=must|is|uint32_t|be) /g, "\xa0"),
};

const JSON_FORMS = {
  "pretty-printed": (text) => JSON.stringify(JSON.parse(text), null, 2),
  "in a code fence": (text) => `\`\`\`json\n${text}\n\`\`\`\n`,
  "indented with non-breaking spaces": (text) => JSON.stringify(JSON.parse(text), null, "\xa0"),
  "from a browser's view of it": (text) =>
    `<html><head></head><body><pre>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</pre></body></html>`,
};

const HTML_FORMS = {
  minified: (text) =>
    text
      .replace(
        /(<pre>[^]*?<\/pre>)|>\s+(?=<\/?(?:div|ul|li|p|d[ltd]|t\w+|h\w+|body)\b)/g,
        (_, listing) => listing ?? ">",
      )
      .replace(/="([\w-]+)"/g, "=$1")
      .replace(/<\/(?:li|p|dd|dt|td|th|tr|body|html)>/g, ""),
  "as a browser saves it, after its scripts ran": (text) =>
    text
      .replace("<html", "<!-- saved from url=(0020)https://example.org/ -->\n<html")
      .replace("</h1>", '</h1><aside class="toc embedded"><h3>Contents</h3><ul><li>Name</li></ul></aside>')
      .replace("uint32_t", '<span class="hljs-type">uint32_t</span>')
      .replace("</pre>", '</pre><div class="source-toolbox">c<button>Copy</button></div>'),
};

for (const [dialect, write] of Object.entries(DIALECTS)) {
  const forms = {
    ...ANY_DIALECT,
    ...(dialect.startsWith("vkdoc") && JSON_FORMS),
    ...(/HTML/.test(dialect) && HTML_FORMS),
  };
  for (const [form, save] of Object.entries(forms)) {
    test(`${dialect} ${form} gives the same IR`, async () => {
      const clean = await irOf({ page: write(COMMAND) });
      assert.equal(Object.keys(clean.rules).length, 3);
      assert.deepEqual(await irOf({ page: save(write(COMMAND)) }), clean);
    });
  }

  test(`${dialect} is read under any name, in a path with spaces`, async () => {
    const clean = await irOf({ page: write(COMMAND) });
    for (const name of ["My Pages/paint (1).xml", "VkOther.zip"]) {
      assert.deepEqual(await irOf({ [name]: write(COMMAND) }), clean);
    }
  });
}

test("the folder of assets that a browser saves with a page is passed over in silence", async () => {
  const page = { "Paint.html": antoraPage(COMMAND) };
  const assets = { [join("Paint_files", "site.css")]: "a {}", [join("Paint_files", "ns.html")]: "<html>" };
  assert.deepEqual(await irOf({ ...page, ...assets }), await irOf(page));
});
