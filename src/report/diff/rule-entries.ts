import { ruleNumber } from "../../runtime/validation/implementation.js";
import { groupBy } from "../../ir/lookup.js";
import { textHash } from "../../runtime/validation/hash.js";
import { count } from "../../support/terminal.js";
import type { Entry } from "./entry.js";
import { checkOf } from "./rules.js";
import type { RuleChange } from "./types.js";
import { markWords, oneLine, sameWording } from "./words.js";

/** The rule changes as people read them: each wording once, and mere bookkeeping as a count for each owner. */
export function ruleEntries(changes: readonly RuleChange[]): { readonly rules: Entry[]; readonly carried: Entry[] } {
  const byVuid = new Map(changes.map((change) => [change.name, change]));
  const paired = changes.flatMap((change): RuleChange[] => {
    if (change.cause !== "moved") return [change];
    const before = byVuid.get(change.counterpart ?? "")?.before;
    if (!before || !change.after) return [];
    const check = checkOf(before, change.after);
    const reworded = !sameWording(before.text, change.after.text);
    const differs = reworded || check === "gained" || check === "lost";
    return [
      differs ? { ...change, change: "changed", before, reworded, check, cause: undefined } : { ...change, check },
    ];
  });
  const wordings = groupBy(
    paired.filter(({ cause }) => !cause),
    ({ change, before, after }) => [change, textHash(before?.text ?? ""), textHash(after?.text ?? "")].join(),
  );
  const owners = groupBy(
    paired.filter(({ cause }) => cause),
    ({ owner, change, cause }) => [owner, change, cause].join(),
  );
  return { rules: [...wordings.values()].flatMap(wordingEntry), carried: [...owners.values()].flatMap(ownerEntry) };
}

const COMMON = { kind: "rule", breaking: false, provider: null, details: [] } as const;

function wordingEntry(group: readonly RuleChange[]): Entry[] {
  // Owners can differ in whether they have the check. A loss is what a reviewer must not miss.
  const first =
    group.find(({ check }) => check === "lost") ?? group.find(({ check }) => check === "gained") ?? group[0];
  if (!first) return [];
  const { name, change, before, after, check } = first;
  const alike = group.filter((each) => each.check === check).length;
  const sameNumber = group.every((each) => ruleNumber(each.name) === ruleNumber(name));
  const others = `and ${count(group.length - 1, sameNumber ? "more owner" : "more VUID")}`;
  const note =
    group.length === 1 ? "" : alike < group.length ? `${others} (the check: on ${alike} of ${group.length})` : others;
  const words: Entry["words"] =
    before && after
      ? markWords(before.text, after.text)
      : [{ mark: "same", text: oneLine((after ?? before)?.text ?? "") }];
  return [{ ...COMMON, change, name, note, check, words, vuids: group.map((each) => each.name) }];
}

function ownerEntry(group: readonly RuleChange[]): Entry[] {
  const [first] = group;
  if (!first) return [];
  const { owner, change, cause } = first;
  const checked = group.filter(({ check }) => check !== "none").length;
  const what =
    cause === "moved"
      ? `keeps ${count(group.length, "rule")} under new VUIDs`
      : `${change === "added" ? "comes" : "goes"} with ${count(group.length, "implicit or shared rule")}`;
  const vuids = group.flatMap(({ name, counterpart }) => (counterpart ? `${name} (was ${counterpart})` : name));
  const note = `${what}, ${checked} checked`;
  return [
    { ...COMMON, change: cause === "moved" ? "renamed" : change, name: owner, note, check: null, words: [], vuids },
  ];
}
