/** How a program allocates, binds and maps memory, and learns the addresses of buffers. */
import { stuck, type Cell } from "./cell.js";
import { group, memoryHeap, memoryType } from "./device.js";
import { constant, fixed, positive, setBits, toggle, type Causes, type Question } from "./fact.js";
import { handleIn } from "./objects.js";
import type { Planned } from "./program.js";

/** The memory of a resource, in the call that binds it. */
function boundMemory(q: Question, resource: Planned): Cell {
  const kind = resource.type.replace(/^Vk|[A-Z]+$/g, "");
  const command = q.program.model.commands.find(({ name }) => name.startsWith(`vkBind${kind}Memory`));
  const args = resource.call("memory", "bind", command?.name ?? stuck(`no command binds a ${resource.type}`));
  const holder = "pBindInfos" in args ? q.structs.enter(args, "pBindInfos") : args;
  handleIn(q, holder, resource.type).set(resource.handle);
  const memory = q.structs.member(holder, "memory");
  q.program.objectIn(memory, "VkDeviceMemory");
  return positive(memory);
}

/** The buffers that the driver has put at an address. There are at least so many. */
function buffersAt({ program, structs }: Question, address: bigint, least: number): Planned[] {
  const buffers = program.all("VkBuffer").filter(({ later }) => later.get("address")?.args.returned === address);
  while (buffers.length < least) {
    const buffer = program.create("VkBuffer");
    structs.fill(buffer.info, { size: 1n });
    const args = buffer.call("address", "query", "vkGetBufferDeviceAddress");
    structs.enter(args, "pInfo").buffer = buffer.handle;
    args.returned = address;
    buffers.push(buffer);
  }
  return buffers;
}

const typeOf = (q: Question) => memoryType(q, q.object(0).info.memoryTypeIndex);
const heapOf = (q: Question) => memoryHeap(q, typeOf(q).heapIndex);

export const MEMORY_CAUSES: Causes = {
  memorySize(q) {
    const { info } = q.object(0);
    return positive(q.structs.member(info, "size" in info ? "size" : "allocationSize"));
  },
  memoryProperties: (q) => q.structs.member(typeOf(q), "propertyFlags"),
  heapFlags: (q) => q.structs.member(heapOf(q), "flags"),
  hasInstances: (q) =>
    toggle((on) => {
      group(q, 2);
      setBits(q, heapOf(q), "flags", constant(q, "VK_MEMORY_HEAP_MULTI_INSTANCE_BIT"), on);
    }),
  isMapped: (q) =>
    toggle((on) => {
      const memory = q.object(0);
      if (on) q.structs.fill(memory.call("map", "bind", "vkMapMemory"), { memory: memory.handle, size: 1n });
      else memory.later.delete("map");
    }),
  isBound: (q) => toggle((on) => (on ? boundMemory(q, q.object(0)) : q.object(0).later.delete("memory"))),
  boundMemory: (q) => boundMemory(q, q.object(0)),
  bufferAt: (q) => fixed(buffersAt(q, q.nonZero(0), 1)[0].handle),
  buffersAt: (q) => ({
    set: () => stuck("no address is known to be in no buffer"),
    grow: (length) => buffersAt(q, q.nonZero(0), length),
    element: (index) => fixed(buffersAt(q, q.nonZero(0), index + 1)[index].handle),
  }),
  isDeviceAddress: (q) => toggle((on) => (on ? buffersAt(q, q.nonZero(0), 1) : q.cell(0).set(0n))),
};
