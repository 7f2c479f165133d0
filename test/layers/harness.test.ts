import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { needsProgram } from "../support/driver.js";
import { compare, READ, UNEXPLAINED } from "./compare.js";
import { superviseChildren } from "./theirs.js";

const planOf = (...places: string[]) => ({
  name: "scene",
  opening: [],
  steps: [
    {
      calls: [{ command: "vkMake", inputs: [], makes: [] }],
      mutants: places.map((place) => ({ call: 0, path: [1], value: 0, place, change: "0" })),
    },
  ],
});

describe("the child that runs the layers", needsProgram("sh"), () => {
  const child = (atOne: string) => [
    "-e",
    `const send = (message) => fs.writeSync(3, JSON.stringify(message) + "\\n");
    for (let index = Number(process.argv[1]); index < 4; index++) {
      send({ starting: index });
      if (index === 1) ${atOne};
      send({ index, verdict: ["VUID-" + index] });
    }
    send({ finished: true });`,
  ];

  it("is started again after a crash, at the next member", async () => {
    const { mutants } = await superviseChildren(planOf("a", "b", "b", "c"), child("process.abort()"));
    assert.deepEqual(mutants, [["VUID-0"], "crashed", "skipped", ["VUID-3"]]);
  });

  it("does not pass off a fault of its own as a crash", async () => {
    await assert.rejects(superviseChildren(planOf("a", "b", "c", "d"), child('throw new Error("typo")')), /typo/);
  });
});

describe("a disagreement", () => {
  const [same, reworded, newer, stub, removed] = [1, 2, 3, 4, 5].map((n) => `VUID-vkMake-size-0000${n}`);
  const text = "size must be even";
  const evidence = {
    rules: Object.fromEntries([same, reworded, newer, stub].map((vuid) => [vuid, { text }])),
    checked: new Set([same, reworded, newer]),
    old: {
      version: "1.0",
      wordings: new Map([
        ...[same, stub, removed].map((vuid) => [vuid, [" size  must be even"]]),
        [reworded, ["size must be odd"]],
      ]),
    },
    readings: [{ side: "theirs", vuids: ["vkMake-size-00001"], when: "count", reason: "" }],
  };
  const reasons = (ours: string[], theirs: string[], place = "size") => {
    const run = {
      plan: planOf(place),
      ours: { mutants: [ours], complaints: [] },
      theirs: { mutants: [theirs], complaints: [] },
    };
    return compare([run], evidence).disagreements.map(({ reason }) => reason);
  };

  it("is unexplained when both have the rule in the same words", () => {
    assert.deepEqual(reasons([same], [same]), []);
    assert.deepEqual(reasons([same], []), [UNEXPLAINED]);
    assert.deepEqual(reasons([], [same]), [UNEXPLAINED]);
  });

  it("is explained by what either lacks", () => {
    assert.match(reasons([newer], [])[0], /newer/);
    assert.match(reasons([], [stub])[0], /no check/);
    assert.match(reasons([], [removed])[0], /removed/);
  });

  it("takes a reading only for the side and the mutants that it names", () => {
    assert.deepEqual(reasons([], [same], "count"), [READ]);
    assert.deepEqual(reasons([same], [], "count"), [UNEXPLAINED]);
  });
});
