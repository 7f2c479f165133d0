/** Finds the part of a program that a term reads, and adds what is missing on the way to it. */
import type { Term } from "../../../src/rules/predicate.js";
import { nameOf, valueOf, type Frame } from "../evaluate.js";
import { stuck, type Cell, type Draft } from "../program/cell.js";
import { COMMAND_BUFFER_CAUSES } from "../program/command-buffers.js";
import { DEVICE_CAUSES } from "../program/device.js";
import { entry, fixed, type Causes, type Question } from "../program/fact.js";
import { DESCRIPTION_CAUSES } from "../program/descriptions.js";
import { IMAGE_CAUSES } from "../program/images.js";
import { MEMORY_CAUSES } from "../program/memory.js";
import { OBJECT_CAUSES } from "../program/objects.js";
import { heedPointers, PIPELINE_CAUSES } from "../program/pipelines.js";
import type { Search } from "./search.js";
import { known, steer } from "./steer.js";

const CAUSES: Causes = {
  ...DEVICE_CAUSES,
  ...OBJECT_CAUSES,
  ...MEMORY_CAUSES,
  ...IMAGE_CAUSES,
  ...DESCRIPTION_CAUSES,
  ...COMMAND_BUFFER_CAUSES,
  ...PIPELINE_CAUSES,
};

export function cellOf(search: Search, term: Term, frame: Frame): Cell {
  const cell = locate(search, term, frame);
  search.changed();
  return cell;
}

function locate(search: Search, term: Term, frame: Frame): Cell {
  const { structs } = search.program;
  switch (term.kind) {
    case "subject":
    case "arguments":
    case "chainHead":
    case "enclosing":
      return fixed(valueOf(term, frame) ?? stuck(`the route has no ${nameOf(term.type)}`));
    case "chained":
      return structs.link(structOf(search, term.of, frame), nameOf(term.type));
    case "member": {
      const holder = structOf(search, term.of, frame);
      return term.overriddenBy ? structs.flags(holder, term.name, search.onlyValid) : structs.member(holder, term.name);
    }
    case "variable":
      return elementCell(search, frame.bound[term.name].array, frame.bound[term.name].index, frame);
    case "element":
      return elementCell(search, term.of, Number(known(search, term.index, frame)), frame);
    case "fact":
      return (CAUSES[term.name] ?? stuck(`the solver knows no calls that decide ${term.name}`))(
        question(search, term, frame),
      );
    default:
      return stuck(`a ${term.kind} cannot be changed`);
  }
}

function elementCell(search: Search, array: Term, index: number, frame: Frame): Cell {
  return entry(arrayOf(search, array, frame), index);
}

export function arrayOf(search: Search, term: Term, frame: Frame): Required<Pick<Cell, "grow" | "element">> {
  const { grow, element } = cellOf(search, term, frame);
  return grow && element ? { grow, element } : stuck("the program does not hold this as an array");
}

export function structOf(search: Search, term: Term, frame: Frame): Draft {
  const { structs } = search.program;
  const cell = cellOf(search, term, frame);
  if (!cell.get!() && cell.admits?.({}, search.onlyValid) === false)
    stuck(`a ${nameOf(term.type)} does not belong there`);
  const struct = structs.open(cell, nameOf(term.type));
  if (term.kind === "member" && nameOf(term.of.type) === "VkGraphicsPipelineCreateInfo")
    heedPointers({ program: search.program, structs }, structOf(search, term.of, frame));
  search.changed();
  return struct;
}

function question(search: Search, fact: Question["fact"], frame: Frame): Question {
  const { program, random } = search;
  const value = (position: number) => known(search, fact.args[position], frame);
  return {
    program,
    structs: program.structs,
    random,
    fact,
    args: frame.context.args,
    cell: (position) => cellOf(search, fact.args[position], frame),
    value,
    nonZero(position) {
      if (!value(position)) steer(search, fact.args[position], frame, { accepts: Boolean, near: [256n] });
      return (value(position) as bigint) || stuck("an argument stays zero");
    },
    text: (position) => String(value(position)),
    object: (position) =>
      program.objectIn(cellOf(search, fact.args[position], frame), nameOf(fact.args[position].type)),
    first: (position) => elementCell(search, fact.args[position], 0, frame),
    struct: (position) => structOf(search, fact.args[position], frame),
  };
}
