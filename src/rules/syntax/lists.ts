import { category, say, wordings, type Category } from "./pattern.js";

/** Two or more phrases with one conjunction. */
export interface List<T> {
  readonly items: readonly T[];
  /** `both` is an `and` that holds together under a negation. */
  readonly conjunction: "and" | "both" | "or" | "nor";
}

const before = <T>(first: T, { items, conjunction }: List<T>): List<T> => ({ items: [first, ...items], conjunction });

const Conjunction = wordings("conjunction", { and: "and", "or | and/or | nor": "or" } as const);

/** What follows the first item. It begins with a conjunction or a comma, so the parser seldom has to try it. */
function tails<T>(item: Category<T>) {
  const repeated = (Word: Category<"and" | "or">) =>
    category<List<T>>(`more ${item.name}s`, (self) => [
      say(self)`${Word} ${item}`((conjunction, last) => ({ items: [last], conjunction })),
      say(self)`${self} ${Word} ${item}`(({ items }, conjunction, last) => ({ items: [...items, last], conjunction })),
    ]);
  const And = repeated(wordings("and", { and: "and" } as const));
  const Or = repeated(wordings("or", { "or | and/or | nor": "or" } as const));
  return { And, Or };
}

/** `A or B`, `either A or B or C`, `both A and B`: no commas. */
function tightProductions<T>(self: Category<List<T>>, item: Category<T>) {
  const { And, Or } = tails(item);
  return [
    say(self)`${item} ${And}`(before),
    say(self)`[either] ${item} ${Or}`(before),
    say(self)`both ${item} ${And}`((first, { items }) => ({ items: [first, ...items], conjunction: "both" })),
  ];
}

export function tightList<T>(item: Category<T>): Category<List<T>> {
  return category(`${item.name}s`, (self) => tightProductions(self, item));
}

/** `, A, B` */
function commaItems<T>(item: Category<T>): Category<T[]> {
  return category(`, ${item.name}`, (self) => [
    say(self)`, ${item}`((only) => [only]),
    say(self)`${self}, ${item}`((items, last) => [...items, last]),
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
  const Middle = commaItems(item);
  const Rest = category<List<T>>(`rest of the ${item.name}s`, (self) => [
    say(self)`, ${Conjunction} ${item}`((conjunction, last) => ({ items: [last], conjunction })),
    say(self)`, or ${item}, or ${item}`((...items) => ({ items, conjunction: "or" })),
    say(self)`${Middle} [,] ${Conjunction} ${item}`((items, conjunction, last) => ({
      items: [...items, last],
      conjunction,
    })),
    say(self)`${Middle}, or ${item}, or ${item}`((items, ...rest) => ({
      items: [...items, ...rest],
      conjunction: "or",
    })),
  ]);
  return category(`list of ${item.name}s`, (self) => [
    ...tightProductions(self, item),
    say(self)`[either] ${item} ${Rest}`(before),
    say(self)`neither ${item} [,] (nor|or) ${item}`((...items) => ({ items, conjunction: "nor" })),
    say(self)`neither ${item} ${Middle} [,] nor ${item}`((first, items, last) => ({
      items: [first, ...items, last],
      conjunction: "nor",
    })),
  ]);
}

/** The items of a bulleted list. */
export function bullets<T>(item: Category<T>): Category<T[]> {
  const Items = category<T[]>(`${item.name} items`, (self) => [
    say(self)`• ${item} [,|.]`((only) => [only]),
    say(self)`${self} • ${item} [,|.]`((items, last) => [...items, last]),
  ]);
  return category(`bulleted ${item.name}s`, (self) => [say(self)`[:] { ${Items} }`((items) => items)]);
}
