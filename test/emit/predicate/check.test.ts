import assert from "node:assert/strict";
import { test } from "node:test";
import { renderCheck } from "../../../src/emit/predicate/check.js";
import { namesOf } from "../../../src/rules/meaning/names.js";
import { readSentence } from "../../../src/rules/read.js";
import * as logic from "../../../src/runtime/logic/index.js";
import { SMALL_API } from "../../rules/small-api.js";

function render(sentence: string, owner = "VkWidgetInfo") {
  const reading = readSentence(SMALL_API, sentence)(owner);
  assert.equal(reading.kind, "compiled", reading.reason);
  return renderCheck(SMALL_API, reading.predicate);
}

function constant(name: string) {
  const { value, type } = namesOf(SMALL_API).constant(name);
  return type.bits === 64 ? BigInt(value) : Number(value);
}

/** Runs the check with nothing in scope but what it says it uses. `facts` stand in for the state. */
function verdict(sentence: string, subject: object, facts = {}, owner?: string) {
  const { code, helpers, constants } = render(sentence, owner);
  const given = [...helpers.map((name) => facts[name] ?? logic[name]), ...constants.map(constant)];
  return new Function(...helpers, ...constants, `return ${code}`)(...given)(subject, {
    environment: { properties: {} },
  });
}

const breaks = (...args: Parameters<typeof verdict>) => ![true, undefined].includes(verdict(...args));

test("a simple rule reads as its sentence and calls nothing", () => {
  assert.deepEqual(render("If mode is VK_MODE_LOW, extent.depth must be 1"), {
    code: "(info) => info.mode !== VK_MODE_LOW || (info.extent?.depth ?? 0) === 1",
    helpers: [],
    constants: ["VK_MODE_LOW"],
  });
});

const WHOLE = 2n ** 64n - 1n;
const [TINT, WIDER] = ["VK_STRUCTURE_TYPE_WIDGETTINTINFO", "VK_STRUCTURE_TYPE_BUFFERUSAGEFLAGS2CREATEINFO"].map(
  constant,
);

const CASES: [behaviour: string, sentence: string, kept: object[], broken: object[], owner?: string][] = [
  ["a member that is left out is zero", "first must be greater than 0", [{ first: 1 }], [{}, { first: 0 }]],
  ["so is a member of a struct that is left out", "extent.width must not be 0", [{ extent: { width: 1 } }], [{}]],
  ["an enumerator that is 0 equals a member that is left out", "mode must be VK_MODE_OFF", [{}], [{ mode: 1 }]],
  [
    "what is behind a null pointer is unknown",
    "pLimit->width must be 1",
    [{}, { pLimit: null }, { pLimit: 0x1000n }],
    [{ pLimit: {} }],
  ],
  [
    "a count that is left out is its array's length",
    "pieceCount must be 2",
    [{ pWeights: [1, 2] }, { pieceCount: 2 }],
    [{}, { pPieces: [{}] }],
  ],
  [
    "a VkBool32 may be a boolean or a number",
    "eager must be VK_TRUE",
    [{ eager: true }, { eager: 1 }],
    [{ eager: false }, { eager: 0 }, {}],
  ],
  [
    "a null handle may be 0n, null or left out",
    "buffer must be VK_NULL_HANDLE",
    [{ buffer: 0n }, { buffer: null }, {}],
    [{ buffer: 7n }],
  ],
  ["an empty array is neither null nor not", "pWeights must be NULL", [{}, { pWeights: [] }], [{ pWeights: [1] }]],
  [
    "numbers and bigints compare by value",
    "offset must equal first",
    [{ offset: 4n, first: 4 }],
    [{ offset: 5n, first: 4 }],
  ],
  [
    "sums do not round at 2^53",
    "offset + 1 must be at most address",
    [{ offset: 2n ** 60n, address: 2n ** 60n + 1n }],
    [{ offset: 2n ** 60n, address: 2n ** 60n }],
  ],
  [
    "products do not round either",
    "first × last must equal offset",
    [{ first: 0xffffffff, last: 0xffffffff, offset: 0xfffffffe00000001n }],
    [{ first: 0xffffffff, last: 0xffffffff, offset: 0xfffffffe00000000n }],
  ],
  ["a multiple of zero is unknown", "offset must be a multiple of first", [{ offset: 3 }], [{ offset: 3, first: 2 }]],
  [
    "a sentinel that the sentence does not name is no amount",
    "offset + range must be at most 8",
    [{ range: WHOLE }],
    [{ range: 9n }],
  ],
  ["one that it names is compared", "range must not be VK_WHOLE_SIZE", [{ range: WHOLE - 1n }], [{ range: WHOLE }]],
  [
    "floats are compared as the driver gets them",
    "scale must be at most 1.0",
    [{ scale: 1 + 2 ** -30 }],
    [{ scale: 1.001 }, { scale: NaN }],
  ],
  [
    "a quotient of integers is not rounded to a float",
    "first must be at most last / 2",
    [{ first: 2 ** 24 + 1, last: 2 ** 25 + 2 }],
    [{ first: 2 ** 24 + 2, last: 2 ** 25 + 3 }],
  ],
  ["NaN is not greater than anything", "scale must not be greater than 1.0", [{ scale: NaN }], [{ scale: 2 }]],
  [
    "elements past the count are not read",
    "Each element of pWeights must be 1",
    [{ pieceCount: 1, pWeights: [1, 2] }, { pieceCount: 3 }],
    [{ pWeights: Uint32Array.of(1, 2) }],
  ],
  [
    "an absent struct's members are unknown",
    "VkWidgetTintInfo::tint must be 1",
    [{}, { pNext: [{ sType: TINT, tint: 1 }] }],
    [{ pNext: [{ sType: TINT }] }],
  ],
  [
    "a chain is searched through its links' chains",
    "The pNext chain must include a VkWidgetTintInfo structure",
    [{ pNext: [{ sType: 999, pNext: [{ sType: TINT }] }] }, { pNext: 0x1000 }],
    [{}, { pNext: [{ sType: 999 }] }],
  ],
  [
    "wider flags in the chain replace the member",
    "usage must include VK_BUFFER_USAGE_READ_BIT",
    [{ usage: 1 }, { pNext: [{ sType: WIDER, usage: 1n }] }],
    [{}, { usage: 1, pNext: [{ sType: WIDER, usage: 2n }] }],
    "VkBufferCreateInfo",
  ],
  [
    "an array behind a null pointer has no elements",
    "If lineWidth is not dynamic, stageCount must be 1",
    [{ pDynamicState: { pDynamicStates: [0] } }],
    [{}],
    "VkGraphicsPipelineCreateInfo",
  ],
];

for (const [behaviour, sentence, kept, broken, owner] of CASES) {
  test(behaviour, () => {
    assert.deepEqual(
      kept.filter((subject) => breaks(sentence, subject, {}, owner)),
      [],
    );
    assert.deepEqual(
      broken.filter((subject) => !breaks(sentence, subject, {}, owner)),
      [],
    );
  });
}

test("says which element breaks a rule", () => {
  const subject = { pPieces: [{ span: 1 }, { span: 0 }] };
  assert.deepEqual(verdict("The span member of each element of pPieces must not be 0", subject), {
    member: "pPieces[1].span",
  });
});

test("reports exactly what is false in three-valued logic", () => {
  const [A, B] = ["the wideWidgets feature", "the deepWidgets feature"];
  const definitelyFalse: [string, (a?: boolean, b?: boolean) => boolean][] = [
    [`If ${A} is enabled, ${B} must be enabled`, (a, b) => a === true && b === false],
    [`If ${A} is not enabled, ${B} must not be enabled`, (a, b) => a === false && b === true],
    [`${A} or ${B} must be enabled`, (a, b) => a === false && b === false],
    [`${A} and ${B} must be enabled`, (a, b) => a === false || b === false],
    [`${A} and ${B} must not both be enabled`, (a, b) => a === true && b === true],
  ];
  for (const [sentence, expected] of definitelyFalse) {
    for (const a of [true, false, undefined]) {
      for (const b of [true, false, undefined]) {
        const featureEnabled = (_, name) => (name === "wideWidgets" ? a : b);
        assert.equal(breaks(sentence, {}, { featureEnabled }), expected(a, b), `${sentence}: ${a}, ${b}`);
      }
    }
  }
});

test("a limit that was never queried breaks nothing, under any comparison", () => {
  for (const relation of ["be less than", "not be less than", "equal", "not equal", "be a multiple of"]) {
    assert.equal(breaks(`first must ${relation} maxWidgets`, { first: 3 }), false);
  }
});
