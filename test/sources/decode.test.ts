import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeText } from "../../src/sources/decode.js";

const TEXT = "a × b\nit’s\n";
const utf16 = (text) => Buffer.from(text, "utf16le");

for (const [form, bytes] of [
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE with a byte-order mark", utf16(`\ufeff${TEXT}`)],
  ["UTF-16BE with a byte-order mark", utf16(`\ufeff${TEXT}`).swap16()],
  ["UTF-16LE without a mark", utf16(TEXT)],
  ["UTF-16BE without a mark", utf16(TEXT).swap16()],
  ["Windows-1252", Buffer.from("a \xd7 b\nit\x92s\n", "latin1")],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["a final Ctrl-Z", Buffer.from(`${TEXT}\x1a`)],
]) {
  test(`${form} gives the same text`, () => assert.equal(decodeText(bytes, "file"), TEXT));
}

for (const [form, bytes, cause] of [
  ["a binary file", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), /file: it is a binary file/],
  ["another code page", Buffer.from("ok\n\xcc\xe8\xf0\xfb", "latin1"), /line 2 is neither UTF-8 nor Windows-1252/],
  ["UTF-32", Buffer.from("fffe000061000000", "hex"), /UTF-32/],
  ["half a UTF-16 character", utf16("\ufeffab").subarray(0, 5), /UTF-16 that is cut off/],
  ["a mixture of encodings", Buffer.concat([Buffer.from("it’s\n"), Buffer.from([0x92, 0x20])]), /UTF-8, but line 2 /],
]) {
  test(`${form} is refused with its cause`, () => assert.throws(() => decodeText(bytes, "file"), cause));
}

test("HTML is read in the code page that it declares", () => {
  const html = Buffer.from('<meta charset="windows-1251">\xcc\xe8\xf0', "latin1");
  assert.equal(decodeText(html, "file"), '<meta charset="windows-1251">Мир');
});
