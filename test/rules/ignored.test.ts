import assert from "node:assert/strict";
import { test } from "node:test";
import type { Ir } from "../../src/ir/types.js";
import { compileExplicit, readCondition } from "../../src/rules/explicit.js";
import { readSentence } from "../../src/rules/read.js";
import { allowancesOf } from "../../src/rules/ignored/allowances.js";
import { exemptingIgnored } from "../../src/rules/ignored/exempt.js";
import { ignoringsOf } from "../../src/rules/ignored/statements.js";
import { sameTerm, termsIn } from "../../src/rules/logic/walk.js";
import { printPredicate } from "../../src/rules/print.js";
import { needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";
import { SMALL_API } from "./small-api.js";

/** The small API, with a remark on the page of a struct or command, or on one member. */
function remarking(place: string, remark: string): Ir {
  const ir = structuredClone(SMALL_API);
  const [name, member] = place.split(".");
  if (member)
    Object.assign(
      ir.structs[name].members.find((each) => each.name === member)!,
      { doc: remark },
    );
  else Object.assign(ir.structs[name] ?? ir.commands[name], { description: remark });
  return ir;
}

function meaning(ir: Ir, owner: string, sentence: string): string {
  const rule = readSentence(ir, sentence)(owner);
  assert.ok(rule.kind === "compiled");
  return printPredicate(exemptingIgnored(ir, owner, rule.predicate, (...said) => readCondition(ir, ...said)));
}

const RULE = "first must be less than 4";

for (const [place, remark, expected] of [
  ["VkWidgetInfo.first", "Where to start. It is ignored if `eager` is `VK_TRUE`.", "not eager => first < 4"],
  ["VkWidgetInfo.first", "This value is ignored unless `last` is 0.", "last == 0 => first < 4"],
  ["VkWidgetInfo", "If `eager` is `VK_TRUE`, `scale`, `first`, and `last` are ignored.", "not eager => first < 4"],
  [
    "VkWidgetInfo",
    "If `eager` is `VK_TRUE`, and `last` is 0, members of this structure are ignored.",
    "not (eager and last == 0) => first < 4",
  ],
  [
    "vkMakeWidget",
    "The `first` and `last` members of `pInfo` are ignored.",
    'not isCalling("vkMakeWidget") => first < 4',
  ],
  [
    "vkMakeWidget",
    "It is read as in `VkWidgetInfo`, except the `first` member is ignored.",
    'not isCalling("vkMakeWidget") => first < 4',
  ],
  ["VkWidgetInfo.last", "It is ignored if `eager` is `VK_TRUE`.", "first < 4"],
  ["VkWidgetInfo.first", "It is ignored if the moon is full.", "first < 4"],
]) {
  test(`“${remark}” on ${place} makes a rule mean ${expected}`, () => {
    assert.equal(meaning(remarking(place, remark), "VkWidgetInfo", RULE), expected);
  });
}

test("a rule that speaks of when its member is ignored stays as it is", () => {
  const ir = remarking("VkWidgetInfo.first", "It is ignored if `eager` is `VK_TRUE`.");
  assert.equal(meaning(ir, "VkWidgetInfo", "If eager is VK_TRUE, first must be 0"), "eager => first == 0");
});

test("a rule about several like members stays when only one of them is ignored", () => {
  const ir = remarking("VkComponentMapping.a", "It is ignored if `r` is `VK_COMPONENT_SWIZZLE_G`.");
  const rule = "b and a must not be VK_COMPONENT_SWIZZLE_R";
  assert.equal(meaning(ir, "VkComponentMapping", rule), meaning(SMALL_API, "VkComponentMapping", rule));
});

test("a struct in an ignored member is exempt there, and nowhere else", () => {
  const ir = remarking("VkPiece.subresource", "This member is ignored if `span` is 0.");
  assert.equal(
    meaning(ir, "VkSubresource", "mipLevel must be less than 4"),
    'not (isWithin("VkPiece") and enclosing(VkPiece).span == 0) => mipLevel < 4',
  );
});

test("a pipeline's member is exempt when its state is dynamic", () => {
  assert.match(
    meaning(SMALL_API, "VkRasterInfo", "lineWidth must be 1.0"),
    /^not \(isWithin\("VkGraphicsPipelineCreateInfo"\) and .*VK_DYNAMIC_STATE_LINE_WIDTH\)\) => lineWidth == 1$/,
  );
});

test("a member of another struct does not count as given while that struct ignores it", () => {
  const ir = remarking("VkPiece.source", "It is ignored if `span` is 0.");
  assert.equal(
    meaning(ir, "VkWidgetInfo", "For each element of pPieces, if source is not VK_NULL_HANDLE, x must be 0"),
    "every piece in pPieces: (piece.source and piece.span != 0) => piece.x == 0",
  );
});

test("a rule that leaves out a feature on which its member's use depends is exempt all the same", () => {
  const remark = "It is ignored if `eager` is `VK_TRUE` and the `wideWidgets` feature is not enabled.";
  assert.equal(
    meaning(remarking("VkWidgetInfo.first", remark), "VkWidgetInfo", "If eager is VK_TRUE, first must be 0"),
    '(not (eager and not featureEnabled("wideWidgets")) and eager) => first == 0',
  );
});

test("a description's looser wording of a dynamic state is read", () => {
  const remark =
    "It is ignored if `first` is 0, and either `VK_DYNAMIC_STATE_LINE_WIDTH` set or the `wideWidgets` feature is not enabled.";
  const ir = remarking("VkWidgetInfo.last", remark);
  assert.deepEqual(
    ignoringsOf(ir, ir.structs.VkWidgetInfo).map(({ condition }) => condition),
    [
      "first is 0, and either the VK_DYNAMIC_STATE_LINE_WIDTH dynamic state is set or the wideWidgets feature is not enabled",
    ],
  );
});

test("a member is exempt when the description of a dynamic state says that it is ignored", () => {
  const ir = structuredClone(SMALL_API);
  const doc = "It means that the `first` state in `VkWidgetInfo` will be ignored and set with `last`.";
  Object.assign(ir.enums.VkDynamicState, { enumerators: [{ name: "VK_DYNAMIC_STATE_LINE_WIDTH", doc }] });
  assert.deepEqual(ignoringsOf(ir, ir.structs.VkWidgetInfo), [
    { members: ["first"], condition: "the VK_DYNAMIC_STATE_LINE_WIDTH dynamic state is set", unless: false },
  ]);
});

test("a rule that speaks of only some of what makes a member ignored is discounted all the same", () => {
  const ir = remarking("VkPiece.source", "It is ignored if `span` is 0 and `x` is 1.");
  assert.equal(
    meaning(ir, "VkWidgetInfo", "For each element of pPieces, if source is not VK_NULL_HANDLE, x must be 0"),
    "every piece in pPieces: (piece.source and not (piece.span == 0 and piece.x == 1)) => piece.x == 0",
  );
});

test("every allowance is read for every owner of its rules", needsCorpus, async () => {
  const ir = await corpusIr();
  const allowed = [...compileExplicit(ir)].flatMap(([vuid, rule]) =>
    rule.kind === "compiled"
      ? allowancesOf(ir, vuid, (...said) => readCondition(ir, ...said)).map((when) => ({ vuid, rule, when }))
      : [],
  );
  assert.ok(allowed.some(({ vuid }) => vuid.endsWith("-02589")));
  for (const { vuid, rule, when } of allowed) {
    assert.ok(when, vuid);
    const terms = termsIn(rule.predicate);
    assert.ok(rule.predicate.kind === "implies", vuid);
    for (const term of termsIn(when))
      assert.ok(
        terms.some((other) => sameTerm(term, other)),
        vuid,
      );
  }
});

test("a struct is exempt as a whole when a dynamic state ignores any instance of it", () => {
  const ir = structuredClone(SMALL_API);
  const doc = "It means that any instance of `VkWidgetTintInfo` will be ignored.";
  Object.assign(ir.enums.VkDynamicState, { enumerators: [{ name: "VK_DYNAMIC_STATE_LINE_WIDTH", doc }] });
  const [{ members }] = ignoringsOf(ir, ir.structs.VkWidgetTintInfo);
  assert.ok(members.includes("tint") && members.includes("glossy"));
});
