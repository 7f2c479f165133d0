import type { Ir } from "../../ir/types.js";
import { termsIn } from "../../rules/logic/walk.js";
import type { Predicate, Quantified, Term } from "../../rules/predicate.js";
import { stringLiteral } from "../code/escape.js";
import { atom, unlessRefuted, type Stance } from "./atoms.js";
import { infix, primary, type Code } from "./expression.js";
import { elements, pathFrom } from "./places.js";
import { Writer } from "./writer.js";

export interface RenderedCheck {
  /** An arrow function that is a `Check` of the owner's struct type, or of the type of its arguments. */
  readonly code: string;
  /** What it calls from `runtime/logic/index.js`. */
  readonly helpers: readonly string[];
  /** The constants of the bindings that it names. */
  readonly constants: readonly string[];
}

/** `qualifier` goes before each constant's name: `vk.`, or nothing. */
export function renderCheck(ir: Ir, predicate: Predicate, qualifier = ""): RenderedCheck {
  const writer = new Writer(ir, qualifier);
  const { text } = mayHold(writer, predicate, { positive: true, isVerdict: true });
  return {
    code: `(${writer.subjectName}${writer.usesContext ? ", context" : ""}) => ${text}`,
    helpers: [...writer.helpers].sort(),
    constants: [...writer.constants].sort(),
  };
}

/**
 * Code that is false only when the predicate is definitely false. With negations pushed down to the atoms, that takes
 * no more than `&&` and `||`: they agree with three-valued logic when unknown counts as true.
 */
function mayHold(writer: Writer, predicate: Predicate, stance: Stance): Code {
  switch (predicate.kind) {
    case "not":
      return mayHold(writer, predicate.operand, { ...stance, positive: !stance.positive });
    case "implies": {
      const operands: Predicate[] = [{ kind: "not", operand: predicate.condition }, predicate.consequence];
      return mayHold(writer, { kind: "or", operands }, stance);
    }
    case "and":
    case "or": {
      const sign = (predicate.kind === "and") === stance.positive ? "&&" : "||";
      const last = predicate.operands.length - 1;
      const operands = (sign === "||" ? deviceLast(predicate.operands) : predicate.operands).map((each, index) =>
        mayHold(writer, each, { ...stance, isVerdict: stance.isVerdict && index === last }),
      );
      const flat = (code: Code) => (code.binding === sign ? primary(code.text) : code);
      return last < 0
        ? primary(String(sign === "&&"))
        : operands.reduce((left, right) => infix(left, sign, flat(right), sign));
    }
    case "every":
    case "some":
      return quantifier(writer, predicate, stance);
    default:
      return atom(writer, predicate, stance);
  }
}

/**
 * Most valid calls satisfy the part of a rule that is about their own values, so asking the device last seldom asks it.
 * A loop stays last, as its verdict names the element.
 */
function deviceLast(operands: readonly Predicate[]): readonly Predicate[] {
  const cost = (operand: Predicate) => Number(termsIn(operand).some(({ kind }) => kind === "fact"));
  const loops = operands.some((operand) => termsIn(operand).some(({ kind }) => kind === "variable"));
  return loops ? operands : [...operands].sort((a, b) => cost(a) - cost(b));
}

function quantifier(writer: Writer, { kind, variable, array, body }: Quantified, stance: Stance): Code {
  const { code, typed } = elements(writer, array);
  const isEvery = (kind === "every") === stance.positive;
  const outer = writer.loops.at(-1)?.variable;
  const isVariable = (name: string) => (term: Term) => term.kind === "variable" && term.name === name;
  const path =
    isEvery && stance.isVerdict
      ? pathFrom(outer ? isVariable(outer) : (term) => term.kind === "subject", array)
      : undefined;
  const loop = writer.enter(variable, typed);
  const inner = mayHold(writer, body, { ...stance, isVerdict: path !== undefined });
  writer.loops.pop();
  const callback = `(${loop.element}${loop.usesIndex ? `, ${loop.index}` : ""}) => ${inner.text}`;
  if (path === undefined)
    return unlessRefuted(writer.call(isEvery ? "every" : "some", code, callback), { ...stance, positive: true });
  const demanded = body.kind === "implies" ? body.consequence : body;
  const blamed = /\beach\(/.test(inner.text)
    ? undefined
    : termsIn(demanded)
        .map((term) => pathFrom(isVariable(variable), term))
        .find(Boolean);
  return writer.call("each", stringLiteral(blamed ? `${path}[].${blamed}` : `${path}[]`), code, callback);
}
