import type { Names } from "../meaning/names.js";
import type { Grammar, Step, Table } from "./grammar.js";
import type { Token } from "./lexer.js";
import type { Category, Production } from "./pattern.js";

/** Every reading of some tokens as one category. Readings share their parts, so there are few of these. */
export interface Phrase {
  readonly category: Category<unknown>;
  readonly end: number;
  readonly readings: { readonly production: Production; readonly parts: Parts }[];
  /** A terminal's meaning. */
  readonly value: unknown;
}

/** The phrases in a pattern's holes, last first. */
type Parts = { readonly last: Phrase; readonly before: Parts } | null;

export type Parse =
  | { readonly kind: "parsed"; readonly phrase: Phrase }
  /** `at` is the first token that no reading takes. */
  | { readonly kind: "stuck"; readonly at: number }
  | { readonly kind: "tooLong" };

/** Together these bound the time and the stack that any text can take. No real rule comes near either. */
const MAX_TOKENS = 400;
const MAX_STEPS = 60_000;

/** A chart parser: each category is tried once at each token. A pattern may begin with its own category. */
export function parse(grammar: Grammar, goal: Category<unknown>, tokens: readonly Token[], names: Names): Parse {
  const root = grammar.tables.get(goal);
  if (!root || tokens.length > MAX_TOKENS) return { kind: "tooLong" };
  const chart = new Chart(grammar, tokens, names);
  const phrase = chart.phrasesAt(root, 0).find(({ end }) => end === tokens.length);
  if (chart.steps > MAX_STEPS) return { kind: "tooLong" };
  return phrase ? { kind: "parsed", phrase } : { kind: "stuck", at: chart.furthest };
}

class Chart {
  furthest = 0;
  steps = 0;
  private readonly cells = new Map<number, readonly Phrase[]>();
  private readonly openings: Uint8Array[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly tokens: readonly Token[],
    private readonly names: Names,
  ) {}

  phrasesAt(table: Table, at: number): readonly Phrase[] {
    const key = table.id * (MAX_TOKENS + 1) + at;
    const known = this.cells.get(key);
    if (known) return known;
    const { category } = table;
    const found: Phrase[] = [];
    this.cells.set(key, found);
    if (category.terminal) {
      for (const { value, end } of category.terminal(this.tokens, at, this.names))
        found.push({ category, end, readings: [], value });
      return found;
    }
    this.advance(table, table.start, at, null, found);
    const { again } = table;
    if (again.words.size + again.holes.length === 0) return found;
    for (const last of found) this.advance(table, again, last.end, { last, before: null }, found);
    return found;
  }

  private advance(table: Table, step: Step, at: number, parts: Parts, found: Phrase[]): void {
    if (++this.steps > MAX_STEPS) return;
    if (at > this.furthest) this.furthest = at;
    for (const production of step.ends) {
      const same = endingAt(found, at);
      if (same) same.readings.push({ production, parts });
      else found.push({ category: table.category, end: at, readings: [{ production, parts }], value: undefined });
    }
    const token = this.tokens[at];
    const next = token && step.words.size > 0 ? step.words.get(token.word) : undefined;
    if (next) this.advance(table, next, at + 1, parts, found);
    if (step.holes.length === 0) return;
    while (this.openings.length <= at)
      this.openings.push(this.grammar.openingsAt(this.tokens[this.openings.length], this.names));
    const openings = this.openings[at];
    for (const hole of step.holes) {
      if (!openings?.[hole.of.id]) continue;
      for (const last of this.phrasesAt(hole.of, at))
        this.advance(table, hole.next, last.end, { last, before: parts }, found);
    }
  }
}

function endingAt(phrases: readonly Phrase[], end: number): Phrase | undefined {
  for (const phrase of phrases) if (phrase.end === end) return phrase;
  return undefined;
}

/** The meaning of the reading that `choose` picks wherever there are several. */
export function meaningOf<T>(goal: Category<T>, phrase: Phrase, choose: <O>(options: readonly O[]) => O): T {
  const evaluate = ({ category, readings, value }: Phrase): unknown => {
    if (category.terminal) return value;
    let meaning: unknown;
    const pick = () => {
      if (meaning !== undefined) return meaning;
      const { production, parts } = choose(readings);
      const holes: unknown[] = [];
      for (let part = parts; part; part = part.before) holes.unshift(evaluate(part.last));
      return (meaning = Reflect.apply(production.meaning, undefined, holes));
    };
    return readings.length > 1 && category.defer ? category.defer(pick) : pick();
  };
  if (phrase.category !== goal) throw new Error(`Expected a ${goal.name}, not a ${phrase.category.name}`);
  // `say` has checked that every production of the goal gives a T; the chart, which holds all categories, forgets it.
  return evaluate(phrase) as T;
}
