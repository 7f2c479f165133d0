/** The rules on `sType`, `pNext`, counts and masks, which need no state. */
import { enumeratorIndex, extendersIndex, finalName, lookup } from "../../ir/lookup.js";
import { fieldNamed, resolvePath, type Site } from "./fields.js";
import { namesIn } from "./sentence.js";
import { lacks, NOT_UNDERSTOOD, type Classification } from "./types.js";

export function classifySType({ ir, sentence }: Site): Classification {
  const name = /^sType must be (\w+)$/.exec(sentence)?.[1];
  if (name === undefined) return NOT_UNDERSTOOD;
  return enumeratorIndex(ir).has(name) ? { kind: "check", check: { kind: "sType", enumerator: name } } : lacks(name);
}

const CHAIN =
  /^(?:pNext|Each pNext member of any structure \(including this one\) in the pNext chain) must be (?:either )?NULL(?: or a pointer to a valid instance of ([\w, ]+))?$/;

export function classifyChain(site: Site): Classification {
  const match = CHAIN.exec(site.sentence);
  const listed = match && structNames(site, match[1]);
  if (!listed) return NOT_UNDERSTOOD;
  // The lists leave out a few structs that extend one which they name, and that have no other place to be.
  const indirect = listed.flatMap((name) => extendersIndex(site.ir).get(name) ?? []).map(({ name }) => name);
  const allowed = [...new Set([...listed, ...indirect])];
  const [first] = allowed;
  const isKnown = (name: string) => enumeratorIndex(site.ir).has(lookup(site.ir.structs, name)?.sType ?? "");
  const hasSType = enumeratorIndex(site.ir).has(lookup(site.ir.structs, site.owner)?.sType ?? "");
  // With no sType known at all, no struct can be told to be in the wrong chain.
  if (first !== undefined && !hasSType && !allowed.some(isKnown)) return lacks(`the sType of ${first}`);
  return { kind: "check", check: { kind: "chain", allowed } };
}

const UNIQUE =
  /^The sType value of each struct(?:ure)? in the pNext chain must be unique(?:, with the exception of structures of type ([\w, ]+))?$/;

export function classifyUnique(site: Site): Classification {
  const match = UNIQUE.exec(site.sentence);
  const except = match && structNames(site, match[1]);
  return except ? { kind: "check", check: { kind: "unique", except } } : NOT_UNDERSTOOD;
}

function structNames({ ir }: Site, list: string | undefined): string[] | null {
  const names = list === undefined ? [] : namesIn(list);
  return names.every((name) => /^\w+$/.test(name)) ? [...new Set(names.map((name) => finalName(ir, name)))] : null;
}

const POSITIVE =
  /^(?:If (?:any of )?([\w, ]+?) (?:is|are) not NULL, )?(?:the value referenced by )?(\S+) must be greater than 0$/;

export function classifyLength({ ir, fields, sentence }: Site): Classification {
  const [, pointers, count] = POSITIVE.exec(sentence) ?? [];
  const when = pointers === undefined ? [] : namesIn(pointers);
  if (count === undefined || !when.every((name) => fieldNamed(fields, name))) return NOT_UNDERSTOOD;
  const path = resolvePath(ir, fields, count);
  return path ? { kind: "check", check: { kind: "positive", path, when } } : lacks(count);
}

export function classifyMask({ fields, sentence }: Site): Classification {
  const [, member, not] = /^(\w+) must (not )?be 0$/.exec(sentence) ?? [];
  if (member === undefined || !fieldNamed(fields, member)) return NOT_UNDERSTOOD;
  return { kind: "check", check: { kind: not ? "nonZero" : "zero", member } };
}
