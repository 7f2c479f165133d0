import { fieldsOf } from "../../ir/lookup.js";
import { quantify } from "../logic/connectives.js";
import { freeVariables, partsOf, sameTerm, withSubterms } from "../logic/walk.js";
import type { Predicate, Quantified, Term } from "../predicate.js";
import { misread } from "./misreading.js";
import { mention, type Scope } from "./scope.js";
import { elementType } from "./terms.js";
import { UINT32 } from "./types.js";

export type Variable = Term & { readonly name: string };

/** `pRegions` gives `region`. */
function variableName(array: Term): string {
  const plural = /^p+([A-Z]\w*)$/.exec(array.kind === "member" ? array.name : "")?.[1] ?? "Items";
  const singular = plural
    .replace(/(?<=Ind|Vert)ices$/, "ex")
    .replace(/ies$/, "y")
    .replace(/(?<=ss)es$|(?<!s)s$/, "");
  return singular.replace(/^[A-Z]/, (initial) => initial.toLowerCase());
}

/** A sentence has one variable for each array, so that its clauses can speak of the same element, unless they nest. */
export function variableFor({ discourse }: Scope, array: Term, fresh = false): Variable {
  const plain = variableName(array);
  // A printed predicate would be unclear if a variable looked like a member.
  const base = discourse.owner.ask((owner) => fieldsOf(discourse.ir, owner)?.some((field) => field.name === plain))
    ? `${plain}Element`
    : plain;
  for (let serial = 1; ; serial++) {
    const name = serial === 1 ? base : `${base}${serial}`;
    const taken = discourse.elements.get(name);
    if (taken && (!sameTerm(taken.array, array) || (fresh && discourse.open.includes(name)))) continue;
    const variable: Variable = { kind: "variable", name, type: elementType(array) };
    discourse.elements.set(name, { array, variable });
    return variable;
  }
}

export function indexOf(variable: Term): Term {
  return variable.kind === "variable"
    ? { kind: "index", name: variable.name, type: UINT32 }
    : misread("not an element");
}

export function overElements(
  scope: Scope,
  force: Quantified["kind"],
  array: Term,
  body: (element: Term) => Predicate,
): Predicate {
  const variable = variableFor(scope, array, true);
  const { open } = scope.discourse;
  open.push(variable.name);
  const said = body(mention(scope, variable));
  open.pop();
  return quantify(force, { variable: variable.name, array }, said);
}

/** "Each element with a must be unique" may mean among all of them, or only among those with a. */
export function checkUniqueness({ discourse }: Scope, condition: Predicate): void {
  for (const term of discourse.unique) {
    const variables = withSubterms(term).flatMap((part) => (part.kind === "variable" ? part.name : []));
    const isAboutIt = partsOf(condition).terms.some((other) => sameTerm(other, term));
    if (!isAboutIt && freeVariables(condition).some((name) => variables.includes(name)))
      misread("unique among some elements");
  }
}
