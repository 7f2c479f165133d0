import type { Names } from "../meaning/names.js";
import type { Token } from "./lexer.js";
import type { Category, Pattern, Production } from "./pattern.js";

/** A point in the patterns of one category. Patterns that begin alike share their steps. */
interface Step {
  readonly words: Map<string, Step>;
  readonly holes: { readonly of: Table; readonly next: Step }[];
  readonly ends: Production[];
}

interface Table {
  readonly id: number;
  readonly category: Category<unknown>;
  readonly start: Step;
  /** Continues the patterns that begin with the category itself. */
  readonly again: Step;
}

export type Grammar = ReadonlyMap<Category<unknown>, Table>;

/** Every reading of some tokens as one category. Readings share their parts, so there are few of these. */
export interface Phrase {
  readonly category: Category<unknown>;
  readonly end: number;
  readonly readings: { readonly production: Production; readonly parts: Parts }[];
  /** A terminal's meaning. */
  readonly value?: unknown;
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

export function buildGrammar(productions: readonly Production[]): Grammar {
  const tables = new Map<Category<unknown>, Table>();
  const pending = [...productions];
  const newStep = (): Step => ({ words: new Map(), holes: [], ends: [] });
  const tableOf = (category: Category<unknown>): Table => {
    let table = tables.get(category);
    if (!table) {
      tables.set(category, (table = { id: tables.size, category, start: newStep(), again: newStep() }));
      pending.push(...(category.productions?.() ?? []));
    }
    return table;
  };
  const follow = (table: Table, from: Step, piece: Pattern): Step[] => {
    if (piece.kind === "choice") return piece.options.flatMap((option) => followAll(table, [from], option));
    if (piece.kind === "word") {
      const next = from.words.get(piece.word) ?? newStep();
      from.words.set(piece.word, next);
      return [next];
    }
    const of = tableOf(piece.category);
    if (of === table && from === table.start) return [table.again];
    let hole = from.holes.find((other) => other.of === of);
    if (!hole) from.holes.push((hole = { of, next: newStep() }));
    return [hole.next];
  };
  const followAll = (table: Table, from: Step[], pattern: readonly Pattern[]): Step[] =>
    pattern.reduce((steps, piece) => [...new Set(steps.flatMap((step) => follow(table, step, piece)))], from);
  for (const production of pending) {
    const table = tableOf(production.category);
    for (const step of followAll(table, [table.start], production.pattern)) step.ends.push(production);
  }
  return tables;
}

const NONE: readonly Phrase[] = [];

/** A chart parser: each category is tried once at each token. A pattern may begin with its own category. */
export function parse(grammar: Grammar, goal: Category<unknown>, tokens: readonly Token[], names: Names): Parse {
  const root = grammar.get(goal);
  if (!root || tokens.length > MAX_TOKENS) return { kind: "tooLong" };
  const chart = new Map<number, readonly Phrase[]>();
  let furthest = 0;
  let steps = 0;

  function phrasesAt(table: Table, at: number): readonly Phrase[] {
    const token = tokens[at];
    const { category, start } = table;
    if (category.terminal) {
      const matches = category.terminal(tokens, at, names);
      return matches.length === 0 ? NONE : matches.map(({ value, end }) => ({ category, end, readings: [], value }));
    }
    if (start.holes.length === 0 && start.ends.length === 0 && !(token && start.words.has(token.word))) return NONE;
    const key = at * grammar.size + table.id;
    const known = chart.get(key);
    if (known) return known;
    const found: Phrase[] = [];
    chart.set(key, found);
    advance(table, start, at, null, found);
    for (const phrase of found) advance(table, table.again, phrase.end, { last: phrase, before: null }, found);
    return found;
  }

  function advance(table: Table, step: Step, at: number, parts: Parts, found: Phrase[]): void {
    if (++steps > MAX_STEPS) return;
    if (at > furthest) furthest = at;
    for (const production of step.ends) {
      const same = found.find(({ end }) => end === at);
      if (same) same.readings.push({ production, parts });
      else found.push({ category: table.category, end: at, readings: [{ production, parts }] });
    }
    const next = step.words.get(tokens[at]?.word ?? "");
    if (next) advance(table, next, at + 1, parts, found);
    for (const hole of step.holes) {
      for (const last of phrasesAt(hole.of, at)) advance(table, hole.next, last.end, { last, before: parts }, found);
    }
  }

  const phrase = phrasesAt(root, 0).find(({ end }) => end === tokens.length);
  if (steps > MAX_STEPS) return { kind: "tooLong" };
  return phrase ? { kind: "parsed", phrase } : { kind: "stuck", at: furthest };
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
