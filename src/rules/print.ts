import type { Operation, Predicate, Term } from "./predicate.js";

const INFIX: Partial<Record<Operation, string>> = {
  sum: "+",
  difference: "-",
  product: "*",
  quotient: "/",
  remainder: "%",
  bitOr: "|",
};

/** A predicate on one line: `imageType == VK_IMAGE_TYPE_2D => extent.depth == 1`. */
export function printPredicate(predicate: Predicate): string {
  switch (predicate.kind) {
    case "and":
    case "or":
      return predicate.operands.map(printOperand).join(` ${predicate.kind} `);
    case "not":
      return `not ${printOperand(predicate.operand)}`;
    case "implies":
      return `${printOperand(predicate.condition)} => ${printOperand(predicate.consequence)}`;
    case "set":
      return printTerm(predicate.term);
    case "compare":
      return `${printTerm(predicate.left)} ${predicate.operator} ${printTerm(predicate.right)}`;
    case "oneOf":
      return `${printTerm(predicate.term)} in {${predicate.options.map(printTerm).join(", ")}}`;
    case "bits":
      return `${printTerm(predicate.term)} has ${predicate.test} ${printTerm(predicate.mask)}`;
    case "every":
    case "some":
      return `${predicate.kind} ${predicate.variable} in ${printTerm(predicate.array)}: ${printPredicate(predicate.body)}`;
  }
}

function printOperand(predicate: Predicate): string {
  const isCompound = ["and", "or", "implies", "every", "some"].includes(predicate.kind);
  return isCompound ? `(${printPredicate(predicate)})` : printPredicate(predicate);
}

export function printTerm(term: Term): string {
  const typeName = "name" in term.type ? term.type.name : "";
  switch (term.kind) {
    case "subject":
      return "this";
    case "arguments":
    case "chainHead":
      return term.kind;
    case "enclosing":
      return `enclosing(${typeName})`;
    case "chained":
      return `${printOwner(term.of)}pNext<${typeName}>`;
    case "member":
      return printOwner(term.of) + term.name;
    case "element":
      return `${printTerm(term.of)}[${printTerm(term.index)}]`;
    case "variable":
      return term.name;
    case "index":
      return `index(${term.name})`;
    case "constant":
      return term.name ?? (term.type.kind === "string" ? JSON.stringify(term.value) : term.value);
    case "fact":
      return `${term.name}(${term.args.map(printTerm).join(", ")})`;
    case "operation": {
      const args = term.args.map(printTerm);
      const infix = INFIX[term.name];
      return infix ? `(${args.join(` ${infix} `)})` : `${term.name}(${args.join(", ")})`;
    }
  }
}

function printOwner(owner: Term): string {
  return owner.kind === "subject" || owner.kind === "chainHead" ? "" : `${printTerm(owner)}.`;
}
