import type { Ir } from "../../ir/types.js";
import { sameTerm } from "../logic/walk.js";
import type { Predicate, Term } from "../predicate.js";
import { misread } from "./misreading.js";
import type { Names } from "./names.js";
import type { Owner } from "./owner.js";

/** What one reading of one sentence has said so far. */
export interface Discourse {
  readonly ir: Ir;
  readonly names: Names;
  readonly owner: Owner;
  /** Every word of the sentence, as written. */
  readonly words: ReadonlySet<string>;
  /** What later words may refer back to. */
  readonly mentioned: Term[];
  /** The subjects of the clauses so far, which are what "it" may be. */
  readonly subjects: Term[];
  /** The elements that were spoken of, by their variables' names. */
  readonly elements: Map<string, { readonly array: Term; readonly variable: Term }>;
  /** Names that the sentence itself defines, such as an index `i`. */
  readonly defined: Map<string, Term>;
  /** The variables whose quantifiers are being read. */
  readonly open: string[];
  /** The variables that only a subscript introduces (`pInfos[i]`). The sentence holds for all their values. */
  readonly subscripted: string[];
  /** How many subjects of the form "a or b" are being read. What a negation says of such a subject is unclear. */
  alternatives: number;
  /** The profile whose capabilities the words being read are about. */
  videoProfile?: Term;
  /** How many names were found only by searching around. A reading that needs fewer such searches is the one meant. */
  strain: number;
  /** What has been required to differ from element to element. */
  readonly unique: Term[];
  /** Picks one option. The sentence is read again with each of the others. */
  choose<T>(options: readonly T[]): T;
}

/** Where in its sentence a phrase stands. */
export interface Scope {
  readonly discourse: Discourse;
  /** What "any element" means here: every one in the subject of a requirement, some one in a condition. */
  readonly any: "every" | "some" | "unclear";
  readonly negated: boolean;
  /** What names are members of, where the sentence says so: `x` in "the x of each element". */
  readonly focus?: Term;
  /** Set where a list names one pool of things, whatever its conjunction: "each element of a or b". */
  readonly pooled?: "every" | "some";
}

export type Clause = (scope: Scope) => Predicate;

/** Says `body` of what it names. That may be several things ("a and b", "each element"), so it cannot return a term. */
export type Noun = (scope: Scope, body: (term: Term) => Predicate) => Predicate;

/** Something that is said of a thing. */
export type Property = (scope: Scope, subject: Term) => Predicate;

/** A noun that still lacks its "each" or "any": "element of pRegions". */
export type Group = (scope: Scope, force: "every" | "some", body: (term: Term) => Predicate) => Predicate;

/** A noun for exactly one thing. */
export function single(find: (scope: Scope) => Term): Noun {
  return (scope, body) => body(mention(scope, find(scope)));
}

/** A noun for something that each of another noun's things has. */
export function derived(noun: Noun, find: (term: Term, scope: Scope) => Term): Noun {
  return (scope, body) => noun(scope, (term) => body(mention(scope, find(term, scope))));
}

export function mention({ discourse }: Scope, term: Term): Term {
  if (term.kind !== "constant") addOnce(discourse.mentioned, term);
  return term;
}

export function addOnce(terms: Term[], term: Term): void {
  if (!terms.some((other) => sameTerm(other, term))) terms.push(term);
}

/** Each of the candidates in turn, as a reading of its own. */
export function oneOf(scope: Scope, candidates: readonly Term[], problem: string, detail = ""): Term {
  const distinct: Term[] = [];
  for (const candidate of candidates) addOnce(distinct, candidate);
  return distinct.length > 0 ? scope.discourse.choose(distinct) : misread(problem, detail);
}

/** The scope of a part that is a question in its own right: a condition or a relative clause. */
export function asking({ discourse }: Scope): Scope {
  return { discourse, any: "some", negated: false };
}

export function requiring({ discourse }: Scope): Scope {
  return { discourse, any: "every", negated: false };
}
