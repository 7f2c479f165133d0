import assert from "node:assert/strict";
import fc from "fast-check";
import { extractPage } from "../../src/extract/extract.js";
import { link } from "../../src/extract/link.js";
import { loadIr } from "../../src/ir/load.js";
import { saveIr } from "../../src/ir/save.js";
import type { Page } from "../../src/pages/page.js";
import { InputError } from "../../src/support/diagnostic.js";
import { page } from "./pages.js";

/** Few, so that pages collide, refer to each other and form cycles. */
const name = fc.constantFrom(
  ..."VkA VkB VkAFlagBits VkFormat vkDo VK_N VK_VERSION_1_0 VK_EXT_x __proto__ constructor toString uint32_t".split(
    " ",
  ),
);
const fieldName = fc.constantFrom("itemCount", "pItems", "pNext", "sType", "stride", "__proto__", "dataSize", "pData");
const type = fc.oneof(name, fc.constantFrom("uint32_t", "uint8_t", "size_t", "const char*", "void*", "const VkA*"));
const suffix = fc.constantFrom("", "", "", "", "[2]", "[VK_N]", "[0]", ":3", ":40");
const fields = fc.uniqueArray(fc.tuple(type, fieldName, suffix), { minLength: 1, maxLength: 4, selector: (f) => f[1] });
const value = fc.oneof(name, fc.constantFrom("0", "-1", "0x10ULL", "(~0U)", "1.5f", '"a"', "VK_N(1) << 2"));

const declaration = fc
  .tuple(name, name, fields, value)
  .chain(([self, other, parts, given]) =>
    fc.constantFrom(
      `typedef struct ${self} { ${parts.map(([t, n, s]) => `${t} ${n}${s};`).join(" ")} } ${self};`,
      `typedef union ${self} { ${parts.map(([t, n]) => `${t} ${n};`).join(" ")} } ${self};`,
      `${other} ${self}(${parts.map(([t, n]) => `${t} ${n}`).join(", ")});`,
      `typedef enum ${self} { ${other} = ${given}, VK_FORMAT_R8_UINT, VK_FORMAT_UINT_R8 } ${self};`,
      `typedef VkFlags64 ${self}; static const ${self} ${other} = ${given};`,
      `typedef ${other} ${self};`,
      `#define ${self} ${given}\n`,
      `VK_DEFINE_HANDLE(${self})`,
    ),
  );

const noise = fc.oneof(
  fc.constantFrom(...'* ( ) { } ; , [ # \\ /* */ // ` ${ " \n #if #else #endif const é'.split(" ")),
  fc.string({ unit: "binary", maxLength: 3 }),
);

/** A declaration, or one with a piece cut out and something else put in. */
export const listing = fc.oneof(
  { arbitrary: declaration, weight: 3 },
  fc
    .tuple(declaration, fc.nat(80), fc.nat(6), noise)
    .map(([code, at, cut, put]) => code.slice(0, at) + put + code.slice(at + cut)),
);

const sentence = fc
  .tuple(fieldName, fc.oneof(fieldName, noise), fc.constantFrom("", " / 4", " × VK_N", "->x", "->9"))
  .map(([array, count, tail]) => [array, `\`${array}\` must be a valid pointer to an array of ${count}${tail} things`]);

export const pages = fc.array(
  fc
    .record({
      subject: fc.option(name),
      code: fc.array(listing, { maxLength: 2 }),
      sentences: fc.array(sentence, { maxLength: 2 }),
      redirect: fc.option(fc.oneof(name, noise), { freq: 2 }),
      provider: fc.oneof(name, noise),
    })
    .map(({ subject, code, sentences, redirect, provider }) =>
      page(subject, {
        code: code.map((text) => `// Provided by ${provider}\n${text}`),
        docs: sentences.map(([, text]) => text!),
        rules: Object.fromEntries(sentences.map(([array, text]) => [`${array}-parameter`, text!])),
        redirect: code.length > 0 ? null : redirect,
        facts: { extends: [provider], extendedBy: [provider], queueTypes: [provider], successCodes: [provider] },
      }),
    ),
  { maxLength: 6 },
);

/** Any pages give an `InputError` or an IR that passes every check of `loadIr`, whatever their order. */
export function checkPages(input: readonly Page[]): void {
  const fragments = input.flatMap((one, index) => {
    try {
      return [extractPage(one, `${index}.html`)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  const saved = saveIr(link(fragments, () => {}));
  assert.equal(saveIr(loadIr(saved, "ir.json")), saved);
  assert.equal(saveIr(link(JSON.parse(JSON.stringify(fragments.toReversed())), () => {})), saved);
}
