/** How a program creates, asks about and destroys an object. */
import { finalName, innerName } from "../../../src/ir/lookup.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import { familyFlags } from "./device.js";
import { constant, fixed, positive, setBits, toggle, type Causes, type Question } from "./fact.js";
import type { Planned } from "./program.js";

/** The member that holds a handle of this type, or the first of several. */
export function handleIn({ program, structs }: Question, holder: Draft, type: string): Cell {
  const field = structs.fieldsIn(holder).find((field) => finalName(program.ir, innerName(field.type)) === type);
  return structs.first(holder, field?.name ?? stuck(`${structs.ownerOf(holder)} has no ${type}`));
}

/** The image or buffer that a view is of. */
export function viewed(q: Question, viewInfo: Draft): Planned {
  const type = q.structs.ownerOf(viewInfo).replace("ViewCreateInfo", "");
  return q.program.objectIn(handleIn(q, viewInfo, type), type);
}

export function destroy(q: Question, object: Planned): void {
  const command = q.program.model.commands.find(({ destroys }) => destroys?.type === object.type);
  const args = object.call("destroy", "destroy", command?.name ?? stuck(`no command destroys a ${object.type}`));
  q.structs.first(args, command!.destroys!.parameter).set(object.handle);
}

function allocator(q: Question, object: Planned, on: boolean): void {
  object.createWith(({ name }) => "pAllocator" in q.structs.blank(name), "with callbacks");
  object.args.pAllocator = on ? q.structs.blank("VkAllocationCallbacks") : null;
}

function queried({ structs, program }: Question, object: Planned, struct: string): Draft {
  const heads = [struct, ...program.ir.structs[struct].extends];
  for (const { name, answers } of program.model.commands) {
    const [path] = Object.entries(answers?.structs ?? {}).find(([, output]) => heads.includes(output)) ?? [];
    if (!path || answers?.about[1] !== object.type) continue;
    const args = object.call(name, "query", name);
    structs.member(...structs.along(args, answers.about[0])).set(object.handle);
    return structs.within(structs.enter(...structs.along(args, path)), struct);
  }
  return stuck(`no query about a ${object.type} gives a ${struct}`);
}

function ancestor(q: Question, object: Planned, type: string): Cell {
  const isChild = ({ creates, on }: Planned["creator"]) => (creates?.owner?.[1] ?? on) === type;
  if (object.type === type) return fixed(object.handle);
  if (q.program.creatorsOf(object.type).some(isChild)) return positive(object.createWith(isChild).parentCell);
  return ancestor(q, q.program.object(object.parentCell.get!()), type);
}

/** A view that states no usage has that of what it views. */
export function createFlags(q: Question, info: Draft, member: string): Cell {
  const isInherited = !(member in info) && q.structs.ownerOf(info).includes("View");
  return q.structs.flags(isInherited ? viewed(q, info).info : info, member);
}

export const OBJECT_CAUSES: Causes = {
  isLive: (q) => toggle((on) => (on ? q.object(0).later.delete("destroy") : destroy(q, q.object(0)))),
  creator: (q) => ({
    values: q.program.creatorsOf(q.object(0).type).map(({ name }) => name),
    set: (command) => q.object(0).createWith(({ name }) => name === command),
  }),
  createInfo(q) {
    const names = q.fact.args.slice(1).map((_, index) => q.text(index + 1));
    const suits = ({ creates }: Planned["creator"]) => names.includes(creates?.info?.[1] ?? "");
    return fixed(q.object(0).createWith(suits, `from a ${names}`).info);
  },
  createFlags: (q) => createFlags(q, q.object(0).info, q.text(1)),
  ancestor: (q) => ancestor(q, q.object(0), q.text(1)),
  layoutOf: (q) => positive(q.structs.first(q.object(0).info, "pSetLayouts")),
  hadAllocator: (q) => toggle((on) => allocator(q, q.object(0), on)),
  allocatorMatches: (q) => toggle((on) => allocator(q, q.object(0), Boolean(q.value(1)) === on)),
  queried: (q) => fixed(queried(q, q.object(0), q.text(1))),
  isSignaled: (q) =>
    toggle((on) => setBits(q, q.object(0).info, "flags", constant(q, "VK_FENCE_CREATE_SIGNALED_BIT"), on)),
  queueFlags(q) {
    const object = q.object(0);
    const { queueFamilyIndex } = object.type === "VkQueue" ? object.args : object.ancestor("VkCommandPool").info;
    return familyFlags(q, queueFamilyIndex);
  },
};
