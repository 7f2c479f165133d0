import fc from "fast-check";

/** Pieces that mean something to one of the readers. */
export const TOKENS = [
  ...[
    "\n",
    "\n\n",
    " ",
    "   ",
    "\t",
    "\0",
    "\x1b",
    "`",
    "``",
    "```\n",
    "*",
    "**",
    "* \n",
    "- ",
    "  • ",
    "_",
    "a",
    "aB",
    ":",
  ],
  ...["[", "]", "](", "(", ")", "{", "}", "|", "| ", " |\n", "| --- |\n", "\\", '"', ",", ";", "/", "#", "&", "&amp;"],
  ...["VUID-", "VUID-a-00001\n", "Valid Usage\n", "Command Properties\n", "// Provided by\n", "typedef struct A {\n"],
  ...["<", ">", "<p>", "</p>", "<li>", "</li>", "<ul>", "<div>", "</div>", "<code>", "<b>", "</b>", "<pre>", "<br>"],
  ...["<table>", "<tr>", "<td>", "<svg>", "<sup>", '<a href="', "<!--", "<h1>", "<meta ", "<article ", "__proto__"],
];

/** A text with a few pieces inserted and a few spans deleted. */
export function mutations(text: string) {
  const edit = fc.tuple(fc.nat(text.length), fc.constantFrom(0, 0, 1, 5, 40), fc.constantFrom("", ...TOKENS));
  return fc
    .array(edit, { maxLength: 12 })
    .map((edits) => edits.reduce((now, [at, cut, token]) => now.slice(0, at) + token + now.slice(at + cut), text));
}
