/** How a program enables features and extensions, and what its physical device answers. */
import { extendersIndex } from "../../../src/ir/lookup.js";
import { stuck, type Cell, type Draft } from "./cell.js";
import { entry, fixed, setBits, setListed, toggle, type Causes, type Question } from "./fact.js";

const VERSION_1_0 = 1n << 22n;

const physicalDevice = ({ program }: Question) => program.some("VkPhysicalDevice");

/** The output of a query of the physical device. */
function answer(question: Question, command: string, output: string): Draft {
  return question.structs.enter(physicalDevice(question).call(command, "query", command), output);
}

/** The structs with a member of this name that may be in a chain. */
function linksWith({ program: { ir } }: Question, head: string, name: string): string[] {
  const links = extendersIndex(ir).get(head) ?? [];
  return links.filter(({ members }) => members.some((member) => member.name === name)).map((link) => link.name);
}

/** A feature in a `VkDeviceCreateInfo`, or in a `VkPhysicalDeviceFeatures2`. */
function feature(question: Question, head: Draft, core: string, name: string): Cell {
  const { structs, program, random } = question;
  if (program.ir.structs.VkPhysicalDeviceFeatures.members.some((member) => member.name === name)) {
    return structs.member(structs.enter(head, core), name);
  }
  // A question may go on to name structs that have another feature of the same name.
  const rivals = question.fact.args.flatMap((arg) => (arg.kind === "constant" ? arg.value : []));
  const holders = linksWith(question, structs.ownerOf(head), name).filter((link) => !rivals.includes(link));
  const present = holders.find((holder) => structs.link(head, holder).get!());
  const struct = present ?? random.choose(holders) ?? stuck(`no features struct has ${name}`);
  return structs.member(structs.within(head, struct), name);
}

/** A struct that is all zeros is one that the driver did not know, so some other member than this is made 1. */
function answered({ structs, random }: Question, properties: Draft, name: string): Draft {
  const isAmount = (other: string) => other !== "sType" && ["number", "bigint"].includes(typeof properties[other]);
  const others = Object.keys(properties).filter((other) => other !== name && isAmount(other));
  if (others.length > 0 && !others.some((other) => properties[other]))
    structs.member(properties, random.any(others)).set(1n);
  return properties;
}

export function property(question: Question, name: string, struct?: string): Cell {
  const { structs } = question;
  const head = answer(question, "vkGetPhysicalDeviceProperties2", "pProperties");
  const core = structs.enter(head, "properties");
  const isIt = (draft: Draft) => name in draft && (struct ?? structs.ownerOf(draft)) === structs.ownerOf(draft);
  const holder = [core, core.limits as Draft, core.sparseProperties as Draft].find(isIt);
  if (holder) return structs.member(holder, name);
  const links = linksWith(question, structs.ownerOf(head), name).filter((link) => (struct ?? link) === link);
  const link = links.find((link) => structs.link(head, link).get!()) ?? question.random.choose(links);
  if (link) return structs.member(answered(question, structs.within(head, link), name), name);
  const memory = answer(question, "vkGetPhysicalDeviceMemoryProperties", "pMemoryProperties");
  return isIt(memory)
    ? structs.member(memory, name)
    : stuck(`no query of the physical device gives ${struct ?? ""} ${name}`);
}

export const memoryType = (question: Question, index: unknown) =>
  entry(property(question, "memoryTypes"), index).get!() as Draft;
export const memoryHeap = (question: Question, index: unknown) =>
  entry(property(question, "memoryHeaps"), index).get!() as Draft;

function queueFamilies(question: Question): Cell {
  const args = physicalDevice(question).call("families", "query", "vkGetPhysicalDeviceQueueFamilyProperties");
  return question.structs.member(args, "pQueueFamilyProperties");
}

export function familyFlags(question: Question, index: unknown): Cell {
  return question.structs.member(entry(queueFamilies(question), index).get!() as Draft, "queueFlags");
}

const FORMAT_USES = { linear: "linearTilingFeatures", optimal: "optimalTilingFeatures", buffer: "bufferFeatures" };

/** Has the physical device say that a format has, or lacks, features in each of these uses. */
export function formatFeatures(
  question: Question,
  format: bigint,
  bits: bigint,
  uses = Object.keys(FORMAT_USES),
): Cell {
  const { structs } = question;
  return toggle((on) => {
    const args = physicalDevice(question).call(`format ${format}`, "query", "vkGetPhysicalDeviceFormatProperties2");
    const output = structs.enter(structs.fill(args, { format }), "pFormatProperties");
    const wide = structs.within(output, "VkFormatProperties3");
    for (const use of uses) {
      setBits(question, wide, FORMAT_USES[use], bits, on);
      setBits(question, structs.enter(output, "formatProperties"), FORMAT_USES[use], bits & 0x7fffffffn, on);
    }
  });
}

function setVersion(question: Question, apiVersion: bigint): void {
  const { structs, program } = question;
  structs.fill(structs.enter(program.some("VkInstance").info, "pApplicationInfo"), { apiVersion });
  property(question, "apiVersion").set(apiVersion);
}

/** Makes the device from so many physical devices. */
export function group({ program, structs }: Question, count: number): void {
  const { info } = program.some("VkDevice");
  const devices = structs.member(...structs.along(info, "VkDeviceGroupDeviceCreateInfo.pPhysicalDevices"));
  devices.grow!(count, true);
  for (let index = 0; index < count; index++)
    devices.element!(index).set((program.all("VkPhysicalDevice")[index] ?? program.create("VkPhysicalDevice")).handle);
}

function videoCapabilities(question: Question, profile: Draft, struct: string): Draft {
  const { structs } = question;
  const args = physicalDevice(question).call("video", "query", "vkGetPhysicalDeviceVideoCapabilitiesKHR");
  args.pVideoProfile = profile;
  return structs.within(structs.enter(args, "pCapabilities"), struct);
}

export const DEVICE_CAUSES: Causes = {
  featureEnabled: (q) =>
    toggle((on) => feature(q, q.program.some("VkDevice").info, "pEnabledFeatures", q.text(0)).set(BigInt(on))),
  requestsFeature: (q) => toggle((on) => feature(q, q.struct(0), "pEnabledFeatures", q.text(1)).set(BigInt(on))),
  featureSupported: (q) => feature(q, answer(q, "vkGetPhysicalDeviceFeatures2", "pFeatures"), "features", q.text(0)),
  extensionEnabled: (q) =>
    toggle((on) => {
      const { type } = q.program.ir.extensions[q.text(0)] ?? stuck(`there is no ${q.text(0)}`);
      const { info } = q.program.some(type === "instance" ? "VkInstance" : "VkDevice");
      setListed(q, info, "ppEnabledExtensionNames", q.text(0), on);
    }),
  versionSupported: (q) => toggle((on) => setVersion(q, on ? (q.value(0) as bigint) : VERSION_1_0)),
  property: (q) => property(q, q.text(0), q.fact.args[1] && q.text(1)),
  queueFamilyCount: (q) => ({
    values: [1n, 2n, 3n, 4n],
    set: (count) => queueFamilies(q).grow!(Number(count), true),
  }),
  deviceQueueFlags: (q) => familyFlags(q, 0),
  formatSupports: (q) => formatFeatures(q, q.nonZero(0), q.value(2) as bigint, [q.text(1)]),
  mayHaveFormatFeatures: (q) => formatFeatures(q, q.nonZero(0), q.value(1) as bigint, ["linear", "optimal"]),
  physicalDeviceCount: (q) => ({ values: [1n, 2n], set: (count) => group(q, Number(count)) }),
  videoCapabilities: (q) => fixed(videoCapabilities(q, q.struct(0), q.text(1))),
};
