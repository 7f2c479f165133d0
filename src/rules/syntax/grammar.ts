import type { Names } from "../meaning/names.js";
import type { Token } from "./lexer.js";
import type { Category, Pattern, Production } from "./pattern.js";

/** A point in the patterns of one category. Patterns that begin alike share their steps. */
export interface Step {
  readonly words: Map<string, Step>;
  readonly holes: { readonly of: Table; readonly next: Step }[];
  readonly ends: Production[];
}

export interface Table {
  readonly id: number;
  readonly category: Category<unknown>;
  readonly start: Step;
  /** Continues the patterns that begin with the category itself. */
  readonly again: Step;
}

/** The productions, indexed for parsing. */
export class Grammar {
  readonly tables: ReadonlyMap<Category<unknown>, Table>;
  /** For each word and each terminal, the tables whose phrases may begin with it. */
  private readonly begunBy = new Map<string | Table, number[]>();
  private readonly mayBeEmpty: Uint8Array;
  private readonly terminals: readonly Table[];
  private readonly openings = new WeakMap<Names, Map<string, Uint8Array>>();

  constructor(productions: readonly Production[]) {
    this.tables = buildTables(productions);
    const tables = [...this.tables.values()];
    this.terminals = tables.filter(({ category }) => category.terminal);
    this.mayBeEmpty = Uint8Array.from(tables, ({ start }) => Number(start.ends.length > 0));
    for (const table of tables) {
      const firsts = new Set<string | Table>([table]);
      const steps = new Set([table.start]);
      for (const { words, holes } of steps) {
        for (const word of words.keys()) firsts.add(word);
        for (const { of, next } of holes) {
          firsts.add(of);
          steps.add(of.start);
          if (this.mayBeEmpty[of.id]) steps.add(next);
        }
      }
      for (const first of firsts) {
        const ids = this.begunBy.get(first) ?? [];
        this.begunBy.set(first, ids);
        ids.push(table.id);
      }
    }
  }

  /** By table, whether one of its phrases may begin at this token. Most cannot, and so are never tried. */
  openingsAt(token: Token | undefined, names: Names): Uint8Array {
    if (!token) return this.mayBeEmpty;
    let known = this.openings.get(names);
    if (!known) this.openings.set(names, (known = new Map()));
    let openings = known.get(token.text);
    if (!openings) {
      known.set(token.text, (openings = this.mayBeEmpty.slice()));
      for (const first of [token.word, ...this.terminals.filter(({ category }) => category.opens?.(token, names))]) {
        for (const id of this.begunBy.get(first) ?? []) openings[id] = 1;
      }
    }
    return openings;
  }
}

function buildTables(productions: readonly Production[]): Map<Category<unknown>, Table> {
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
