import { category, say, wordings, type Category } from "./pattern.js";

/** Two or more phrases with one conjunction. */
export interface List<T> {
  readonly items: readonly T[];
  /** `both` is an `and` that holds together under a negation. */
  readonly conjunction: "and" | "both" | "or" | "nor";
}

const Conjunction = wordings("conjunction", { and: "and", "or | and/or": "or", nor: "nor" } as const);

/** `A or B`, `either A or B or C`, `both A and B`: no commas. */
export function tightList<T>(item: Category<T>): Category<List<T>> {
  const chain = (word: "and" | "or") => {
    const Word = wordings(word, { [word]: word });
    return category<T[]>(`${item.name} ${word} …`, (self) => [
      say(self)`${item} ${Word} ${item}`((first, _, second) => [first, second]),
      say(self)`${self} ${Word} ${item}`((items, _, last) => [...items, last]),
    ]);
  };
  const [And, Or] = [chain("and"), chain("or")];
  return category(`${item.name}s`, (self) => [
    say(self)`${And}`((items) => ({ items, conjunction: "and" })),
    say(self)`both ${And}`((items) => ({ items, conjunction: "both" })),
    say(self)`[either] ${Or}`((items) => ({ items, conjunction: "or" })),
    say(self)`${item} (and/or|nor) ${item}`((...items) => ({ items, conjunction: "or" })),
  ]);
}

/** One or more phrases between commas. */
export function commas<T>(item: Category<T>): Category<T[]> {
  return category(`${item.name}, …`, (self) => [
    say(self)`${item}`((only) => [only]),
    say(self)`${self}, ${item}`((items, last) => [...items, last]),
  ]);
}

/** A tight list, or `A, B, or C`, or `A, or B, or C`, or `neither A nor B`. */
export function listOf<T>(item: Category<T>): Category<List<T>> {
  const Commas = commas(item);
  return category(`list of ${item.name}s`, (self) => [
    say(self)`${tightList(item)}`((list) => list),
    say(self)`[either] ${Commas}, ${Conjunction} ${item}`((items, conjunction, last) => ({
      items: [...items, last],
      conjunction: conjunction === "nor" ? "or" : conjunction,
    })),
    say(self)`[either] ${Commas}, ${item} ${Conjunction} ${item}`((items, next, conjunction, last) => ({
      items: [...items, next, last],
      conjunction: conjunction === "nor" ? "or" : conjunction,
    })),
    say(self)`[either] ${Commas}, or ${item}, or ${item}`((items, ...rest) => ({
      items: [...items, ...rest],
      conjunction: "or",
    })),
    say(self)`neither ${Commas} [,] nor ${item}`((items, last) => ({ items: [...items, last], conjunction: "nor" })),
  ]);
}

/** The items of a bulleted list. */
export function bullets<T>(item: Category<T>): Category<T[]> {
  const Items = category<T[]>(`${item.name} items`, (self) => [
    say(self)`• ${item} [,|.|;]`((only) => [only]),
    say(self)`${self} • ${item} [,|.|;]`((items, last) => [...items, last]),
  ]);
  return category(`bulleted ${item.name}s`, (self) => [say(self)`[:] { ${Items} }`((items) => items)]);
}
