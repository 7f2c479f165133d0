import assert from "node:assert/strict";
import { test } from "node:test";
import { NotAPageError } from "../../src/pages/errors.js";
import { readPage } from "../../src/pages/read.js";
import { InputError } from "../../src/support/diagnostic.js";
import { antoraPage, asciidoctorPage, DIALECTS, markdownPage, vkdocJson } from "../support/pages.js";
import { COMMAND, STRUCT } from "./examples.js";

for (const [dialect, write] of Object.entries(DIALECTS)) {
  const isRecord = dialect.startsWith("vkdoc");

  test(`${dialect} gives the page that every dialect gives`, () => {
    const rule = (id) => ({ kind: "rule", vuid: `VUID-vkCmdPaint-${id}`, text: COMMAND.rules[id] });
    assert.deepEqual(readPage(write(COMMAND), "page"), {
      name: "vkCmdPaint",
      summary: "Paint the brush's strokes",
      specVersion: null,
      redirect: null,
      blocks: [
        { kind: "listing", code: (isRecord ? "" : "// Provided by VK_EXT_paint\n") + COMMAND.listing },
        { kind: "list", items: COMMAND.fields },
        ...COMMAND.description.map((text) => ({ kind: "paragraph", text })),
        { kind: "heading", text: "Valid Usage" },
        rule("None-00001"),
        rule("strokeCount-00002"),
        { kind: "heading", text: "Valid Usage (Implicit)" },
        rule("pStrokes-parameter"),
        { kind: "heading", text: "Host Synchronization" },
        { kind: "list", items: COMMAND.hostSynchronization },
      ],
      facts: {
        ...(isRecord && { providedBy: ["VK_EXT_paint"] }),
        bufferLevels: ["Primary", "Secondary"],
        renderPassScope: "Inside",
        videoCodingScope: "Outside",
        queueTypes: ["VK_QUEUE_COMPUTE_BIT", "VK_QUEUE_GRAPHICS_BIT"],
        commandTypes: ["Action", "State"],
        successCodes: ["VK_SUCCESS"],
        errorCodes: ["VK_ERROR_OUT_OF_PAINT", "VK_ERROR_UNKNOWN"],
      },
    });
  });

  test(`${dialect} marks members that are plain words, and says what a struct extends`, () => {
    const { blocks, facts } = readPage(write(STRUCT), "page");
    assert.deepEqual(blocks[1].items, STRUCT.fields);
    assert.equal(blocks.at(-1).text, "`length` must be positive");
    assert.deepEqual(facts.extends, ["VkCanvas", "VkEasel"]);
  });

  test(`${dialect} keeps hostile text as text, but for terminal escapes`, () => {
    const text = "Ends */ and ${x} and {{y}} and </script> and ../up \x1b[31mred";
    const { blocks } = readPage(write({ ...STRUCT, description: [text] }), "page");
    assert.equal(blocks[2].text, text.replace("\x1b[31m", ""));
  });

  test(`${dialect} restores a power of two that lost its superscript`, () => {
    const { blocks } = readPage(write({ ...STRUCT, rules: { "color-00004": "`color` must be below 231-1" } }), "page");
    assert.equal(blocks.at(-1).text, "`color` must be below 2^31-1");
  });
}

test("a redirect names its target", () => {
  const notice = '<!DOCTYPE html>\n<meta http-equiv="refresh" content="0; url=vkCmdPaint.html">\n<title>Moved</title>';
  assert.equal(readPage(notice, "page").redirect, "vkCmdPaint");
  assert.equal(readPage('{ "redirect": "vkCmdPaint" }', "page").redirect, "vkCmdPaint");
});

for (const [what, text, cause] of [
  ["an empty file", " \n", /is empty/],
  ["an error page", "<html><head><title>404 Not Found</title></head></html>", /error page \("404 Not Found"\)/],
  ["an error as text", "503 Service Unavailable", /error message/],
  ["an error as JSON", '{"statusCode":404,"statusMessage":"No such page"}', /error \("No such page"\)/],
  ["another site's article", '<html><article class="doc"><h1>News</h1></article></html>', /HTML titled "News"/],
  ["other JSON", '{"name":"app","version":"1.0.0"}', /JSON of something else/],
  ["a C header", "#include <stdint.h>\ntypedef struct Point {\n  int x;\n} Point;\n", /no page title/],
  ["a README", "# Pages\n\nThese came from the site.\n\n```c\nvoid vkFoo(void);\n```\n", /no page title/],
]) {
  test(`${what} is not a page`, () => {
    assert.throws(
      () => readPage(text, "some file"),
      (error) => error instanceof NotAPageError && error.message.startsWith("some file: ") && cause.test(error.message),
    );
  });
}

for (const [dialect, text, from, to] of [
  ["Antora HTML", antoraPage(COMMAND), "<html", "</article>"],
  ["Asciidoctor HTML", asciidoctorPage(COMMAND), "<html", '<h2 id="_document_notes'],
  ["JSON", vkdocJson(COMMAND), '"title"', '"]}}'],
  ["a payload", DIALECTS["vkdoc.net payload"](COMMAND), '"data"', "Only one thread"],
  ["Markdown", markdownPage(COMMAND), "## Table", "For more information"],
]) {
  test(`${dialect} that is cut off anywhere is a damaged page`, () => {
    const last = text.includes(to) ? text.indexOf(to) : text.length;
    for (let end = text.indexOf(from); end < last; end += 13) {
      assert.throws(
        () => readPage(text.slice(0, end), "page"),
        (error) => error instanceof InputError && !(error instanceof NotAPageError) && /cut off/.test(error.message),
        `cut at ${end}`,
      );
    }
  });
}

test("malformed JSON is reported with its line", () => {
  assert.throws(
    () => readPage('{\n "title": "VkStroke",\n "body": { "a" 1 }\n}', "page"),
    /page: line 3: not valid JSON/,
  );
});
