/** How a program creates, binds, maps, asks about and destroys an object. */
import { extendersIndex, finalName, innerName } from "../../../src/ir/lookup.js";
import type { Field } from "../../../src/ir/types.js";
import { nameOf } from "../evaluate.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import { familyFlags, formatFeatures, memoryHeap, memoryType } from "./device.js";
import { fixed, setBits, toggle, type Causes, type Question } from "./fact.js";
import type { Planned } from "./program.js";

/** The member that holds a handle of this type, or handles of it. */
function handleIn({ program, structs }: Question, holder: Draft, type: string): Cell | undefined {
  const field = structs.fieldsIn(holder).find((field: Field) => finalName(program.ir, innerName(field.type)) === type);
  return field && structs.first(holder, field.name);
}

/** The image or buffer that a view is of. */
function viewed(q: Question, view: Planned): Planned {
  const type = view.type.replace("View", "");
  return q.program.objectIn(handleIn(q, view.info, type) ?? stuck(`a ${view.type} is of no ${type}`), type);
}

export function destroy(q: Question, object: Planned): void {
  const command = q.program.model.commands.find(({ destroys }) => destroys?.type === object.type);
  const args = object.call("destroy", "destroy", command?.name ?? stuck(`no command destroys a ${object.type}`));
  q.structs.first(args, command!.destroys!.parameter).set(object.handle);
}

/** The memory of a resource, in the call that binds it. */
function boundMemory(q: Question, resource: Planned): Cell {
  const kind = resource.type.replace(/^Vk|[A-Z]+$/g, "");
  const command = q.program.model.commands.find(({ name }) => name.startsWith(`vkBind${kind}Memory`));
  const args = resource.call("memory", "bind", command?.name ?? stuck(`no command binds a ${resource.type}`));
  const holder = "pBindInfos" in args ? q.structs.enter(args, "pBindInfos") : args;
  (handleIn(q, holder, resource.type) ?? stuck(`no command binds a ${resource.type}`)).set(resource.handle);
  const memory = q.structs.member(holder, "memory");
  q.program.objectIn(memory, "VkDeviceMemory");
  return { ...memory, admits: Boolean };
}

function allocator(q: Question, object: Planned, on: boolean): void {
  object.createWith(({ name }) => q.program.ir.commands[name].params.some((field) => field.name === "pAllocator"), "with callbacks");
  object.args.pAllocator = on ? q.structs.blank("VkAllocationCallbacks") : null;
}

function queried(q: Question, object: Planned, struct: string): Draft {
  const { structs, program } = q;
  const heads = [struct, ...program.ir.structs[struct].extends];
  for (const { name, answers } of program.model.commands) {
    const [path, head] = Object.entries(answers?.structs ?? {}).find(([, output]) => heads.includes(output)) ?? [];
    if (!path || answers?.about[1] !== object.type) continue;
    const args = object.call(name, "query", name);
    structs.member(...structs.along(args, answers.about[0])).set(object.handle);
    const output = structs.enter(...structs.along(args, path));
    return head === struct ? output : structs.open(structs.link(output, struct), struct);
  }
  return stuck(`no query about a ${object.type} gives a ${struct}`);
}

function ancestor(q: Question, object: Planned, type: string): Cell {
  const parentType = ({ creates, on }: Planned["creator"]) => creates?.owner?.[1] ?? on;
  if (object.type === type) return fixed(object.handle);
  if (q.program.creatorsOf(object.type).some((creator) => parentType(creator) === type)) {
    return { ...object.createWith((creator) => parentType(creator) === type).parentCell, admits: Boolean };
  }
  return ancestor(q, q.program.object(object.parentCell.get!()), type);
}

function createFlags(q: Question, object: Planned, member: string): Cell {
  if (member in object.info) return q.structs.flags(object.info, member);
  if (object.type.includes("View")) return createFlags(q, viewed(q, object), member);
  const links = extendersIndex(q.program.ir).get(q.structs.ownerOf(object.info)) ?? [];
  return stuck(`a ${object.type} is created with no ${member}, among ${links.length} links`);
}

const memoryTypeOf = (q: Question) => memoryType(q, q.object(0).info.memoryTypeIndex);

export const OBJECT_CAUSES: Causes = {
  isLive: (q) =>
    toggle((on) => {
      const object = q.object(0);
      if (on) object.later.delete("destroy");
      else destroy(q, object);
    }),
  createInfo(q) {
    const names = q.fact.args.slice(1).map((_, index) => q.text(index + 1));
    return fixed(q.object(0).createWith(({ creates }) => names.includes(creates?.info?.[1] ?? ""), `from a ${names}`).info);
  },
  createFlags: (q) => createFlags(q, q.object(0), q.text(1)),
  ancestor: (q) => ancestor(q, q.object(0), q.text(1)),
  layoutOf: (q) => ({ ...q.structs.first(q.object(0).info, "pSetLayouts"), admits: Boolean }),
  hadAllocator: (q) => toggle((on) => allocator(q, q.object(0), on)),
  allocatorMatches: (q) => toggle((on) => allocator(q, q.object(0), q.fact.args[1] && Boolean(q.value(1)) === on)),
  hasChildren: (q) =>
    toggle((on) => {
      const { type, handle } = q.object(0);
      const { model } = q.program;
      const isOwned = (child?: string) => model.commands.some(({ destroys }) => destroys?.type === child);
      const creator = model.commands.find(({ creates, on }) => creates && (creates.owner?.[1] ?? on) === type && isOwned(creates.type));
      const childType = creator?.creates?.type ?? stuck(`nothing is created from a ${type}`);
      if (on) q.program.create(childType).createWith((other) => other === creator).parentCell.set(handle);
      else for (const child of q.program.all(childType)) destroy(q, child);
    }),
  memorySize(q) {
    const { info } = q.object(0);
    const size = q.structs.member(info, "size" in info ? "size" : "allocationSize");
    return { ...size, admits: (value, valid) => value !== 0n && size.admits!(value, valid) };
  },
  memoryProperties: (q) => q.structs.member(memoryTypeOf(q), "propertyFlags"),
  heapFlags: (q) => q.structs.member(memoryHeap(q, memoryTypeOf(q).heapIndex), "flags"),
  isMapped: (q) =>
    toggle((on) => {
      const memory = q.object(0);
      if (on) q.structs.fill(memory.call("map", "bind", "vkMapMemory"), { memory: memory.handle, size: 1n });
      else memory.later.delete("map");
    }),
  isBound: (q) => toggle((on) => (on ? boundMemory(q, q.object(0)) : q.object(0).later.delete("memory"))),
  boundMemory: (q) => boundMemory(q, q.object(0)),
  queried: (q) => fixed(queried(q, q.object(0), q.text(1))),
  hasFormatFeatures(q) {
    const object = q.object(0);
    if (object.type === "VkImageView") viewed(q, object);
    if (!("format" in object.info)) stuck(`a ${nameOf(q.fact.args[0].type)} has no format`);
    object.info.format ||= q.program.model.constant("VK_FORMAT_R8G8B8A8_UNORM");
    return formatFeatures(q, BigInt(object.info.format as number), q.value(1) as bigint);
  },
  isSignaled: (q) =>
    toggle((on) => setBits(q, q.object(0).info, "flags", q.program.model.bits("VK_FENCE_CREATE_SIGNALED_BIT")!, on)),
  queueFlags(q) {
    const object = q.object(0);
    return familyFlags(q, (object.type === "VkQueue" ? object.args : object.ancestor("VkCommandPool").info).queueFamilyIndex);
  },
};
