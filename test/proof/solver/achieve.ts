/** Works down a predicate, changing whatever part of it is not as the whole needs it to be. */
import type { Predicate, Quantified } from "../../../src/rules/predicate.js";
import { bind, elementsOf, holds, operandsOf, truthOf, type Frame } from "../evaluate.js";
import { arrayOf } from "./places.js";
import type { Search } from "./search.js";
import { steerAny } from "./steer.js";

type Part = readonly [predicate: Predicate, wanted: boolean, frame: Frame];

export function achieve(search: Search, ...[predicate, wanted, frame]: Part): void {
  if (truthOf(predicate, frame) === wanted) return;
  switch (predicate.kind) {
    case "not":
      return achieve(search, predicate.operand, !wanted, frame);
    case "and":
    case "or": {
      const parts = predicate.operands.map((operand): Part => [operand, wanted, frame]);
      return (predicate.kind === "and") === wanted ? achieveAll(search, parts) : achieveOne(search, parts.reverse());
    }
    case "implies": {
      const [condition, consequence]: Part[] = [
        [predicate.condition, !wanted, frame],
        [predicate.consequence, wanted, frame],
      ];
      // A pass in which the rule applies says more than one in which it does not.
      return wanted ? achieveOne(search, [consequence, condition]) : achieveAll(search, [condition, consequence]);
    }
    case "every":
    case "some":
      return quantify(search, predicate, wanted, frame);
    default:
      steerAny(search, operandsOf(predicate), frame, (values, position) => ({
        accepts: (value) => holds(predicate, values.with(position, value)) === wanted,
        near: values,
      }));
  }
}

function achieveAll(search: Search, parts: readonly Part[]): void {
  for (const part of search.random.order(parts)) achieve(search, ...part);
}

function achieveOne(search: Search, parts: readonly Part[]): void {
  achieve(search, ...search.random.choose(parts));
}

function quantify(search: Search, { kind, variable, array, body }: Quantified, wanted: boolean, frame: Frame): void {
  const { random } = search;
  const needsAll = (kind === "every") === wanted;
  const length = elementsOf(array, frame)?.length ?? 0;
  const resize = (to: number, exactly: boolean) => {
    arrayOf(search, array, frame).grow(to, exactly);
    search.changed();
  };
  if (needsAll && random.dares(0.2)) resize(Math.max(length - 1, 0), true);
  else if (length === 0 || (!needsAll && length < 4 && random.dares(0.5))) resize(length + 1, false);
  const parts = (elementsOf(array, frame) ?? []).map((_, index): Part => [
    body,
    wanted,
    bind(frame, variable, array, index),
  ]);
  if (needsAll) achieveAll(search, parts);
  else if (parts.length > 0) achieveOne(search, parts.reverse());
}
