import type { Names } from "../meaning/names.js";
import { LIST_END, LIST_ITEM, LIST_START, tokenize, type Match, type Terminal, type Token } from "./lexer.js";

/** A kind of phrase, whose meaning is a `T`. */
export interface Category<T> {
  readonly name: string;
  readonly terminal?: Terminal<T>;
  /** Whether a match of the terminal can begin with this token. */
  readonly opens?: (token: Token, names: Names) => boolean;
  /** Productions that come with the category itself. */
  readonly productions?: () => readonly Production[];
  /** Makes a meaning that picks among a phrase's readings only when it is used, so that bad ones are cut early. */
  defer?(pick: () => T): T;
}

export type Pattern =
  | { readonly kind: "word"; readonly word: string }
  | { readonly kind: "hole"; readonly category: Category<unknown> }
  | { readonly kind: "choice"; readonly options: readonly (readonly Pattern[])[] };

/** One way to say a phrase, and how its meaning follows from those of its holes. */
export interface Production {
  readonly category: Category<unknown>;
  readonly pattern: readonly Pattern[];
  readonly meaning: (...holes: never) => unknown;
}

type Meanings<Holes> = { [I in keyof Holes]: Holes[I] extends Category<infer T> ? T : never };

/** A category whose meanings are plain data. */
export function category<T>(name: string, productions?: (self: Category<T>) => readonly Production[]): Category<T> {
  const self: Category<T> = { name, productions: () => productions?.(self) ?? [] };
  return self;
}

/** A category whose meanings are functions of their context. */
export function phrase<Args extends unknown[], Result>(name: string): Category<(...args: Args) => Result> {
  return {
    name,
    defer:
      (pick) =>
      (...args) =>
        pick()(...args),
  };
}

const NO_MATCH = [] as const;

/** A category of single tokens. */
export function terminal<T>(name: string, match: (text: string, names: Names) => T | undefined): Category<T> {
  return {
    name,
    opens: ({ text }, names) => match(text, names) !== undefined,
    terminal(tokens, at, names) {
      const token = tokens[at];
      const value = token && match(token.text, names);
      return value === undefined ? NO_MATCH : [{ value, end: at + 1 }];
    },
  };
}

/** A category of names that are spelled out as up to four plain words. The table has "sharing mode" as `SharingMode`. */
export function spelledOut<T>(
  name: string,
  least: number,
  tableOf: (names: Names) => ReadonlyMap<string, T>,
): Category<T> {
  const firstWords = new WeakMap<Names, ReadonlySet<string | undefined>>();
  return {
    name,
    opens({ capitalised }, names) {
      const words =
        firstWords.get(names) ?? new Set([...tableOf(names).keys()].map((key) => /^.[a-z]*/.exec(key)?.[0]));
      firstWords.set(names, words);
      return words.has(capitalised);
    },
    terminal(tokens, at, names) {
      const matches: Match<T>[] = [];
      let joined = "";
      for (let end = at + 1; end <= at + 4; end++) {
        const capitalised = tokens[end - 1]?.capitalised;
        if (capitalised === undefined) break;
        joined += capitalised;
        const value = end - at >= least ? tableOf(names).get(joined) : undefined;
        if (value !== undefined) matches.push({ value, end });
      }
      return matches;
    },
  };
}

/**
 * ``say(Complement)`(greater|more) than [the value] ${Quantity}`((bound) => …)``. Brackets hold what may be left out,
 * parentheses hold alternatives, and `'('` is the sign itself. `{`, `•` and `}` are a list and its items.
 */
export function say<T>(target: Category<T>) {
  return <const Holes extends readonly Category<unknown>[]>(text: TemplateStringsArray, ...holes: Holes) =>
    (meaning: (...holes: Meanings<Holes>) => NoInfer<T>): Production => ({
      category: target,
      get pattern() {
        return text.flatMap((words, index): Pattern[] => {
          const hole = holes[index];
          return hole ? [...readWords(words), { kind: "hole", category: hole }] : readWords(words);
        });
      },
      meaning,
    });
}

/** A category of fixed wordings, each with its meaning. */
export function wordings<T>(name: string, table: Readonly<Record<string, T>>): Category<T> {
  return category(name, (self) =>
    Object.entries(table).map(([words, value]) => ({
      category: self,
      pattern: readWords(words),
      meaning: () => value,
    })),
  );
}

const LIST_SIGNS = new Map([
  ["{", LIST_START],
  ["•", LIST_ITEM],
  ["}", LIST_END],
]);

function readWords(text: string): Pattern[] {
  const pieces = text.match(/'.'|[[\]()|]|[^[\]()|']+/g) ?? [];
  let next = 0;
  const readOptions = (): Pattern[][] => {
    let sequence: Pattern[] = [];
    const options = [sequence];
    for (let piece = pieces[next++]; piece !== undefined && piece !== "]" && piece !== ")"; piece = pieces[next++]) {
      if (piece === "|") options.push((sequence = []));
      else if (piece === "(") sequence.push({ kind: "choice", options: readOptions() });
      else if (piece === "[") sequence.push({ kind: "choice", options: [...readOptions(), []] });
      else
        for (const { word } of tokenize(piece.replaceAll("'", "").replace(/^\s*-/, "\u200b-")))
          sequence.push({ kind: "word", word: LIST_SIGNS.get(word) ?? word });
    }
    return options;
  };
  const options = readOptions();
  return options.length > 1 ? [{ kind: "choice", options }] : options.flat();
}
