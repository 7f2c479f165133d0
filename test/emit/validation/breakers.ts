/** For each implicit check, a call that keeps it and a near twin that breaks it, as a capture would give them. */
import type { Ir } from "../../../src/ir/types.js";
import { reachability, type Hop } from "../../../src/rules/implicit/reach.js";
import type { Count, Element, HandleField, ImplicitCheck, ValueCheck } from "../../../src/rules/implicit/types.js";
import type { State } from "../../../src/runtime/state/state.js";
import type { CommandBuffer } from "../../../src/runtime/state/command-buffer.js";

type Struct = Record<string, unknown>;
type Pair<T = unknown> = [good: T, bad: T];

const at = (path: readonly string[], value: unknown): Struct => ({
  [path[0]]: path.length > 1 ? at(path.slice(1), value) : value,
});
const both = <T>([good, bad]: Pair, make: (value: unknown) => T): Pair<T> => [make(good), make(bad)];

export class Breaker {
  private next = 0x1000n;

  constructor(
    private readonly ir: Ir,
    private readonly vk: Record<string, number>,
    private readonly state: State,
  ) {}

  /** The command, and its arguments with and without the fault. */
  calls(owner: string, check: ImplicitCheck): [command: string, ...Pair<Struct>] {
    const subjects = this.subjects(owner, check);
    if (this.ir.commands[owner]) return [owner, ...subjects];
    const reach = reachability(this.ir).get(owner)!;
    const { command, hops } = ["sType", "chain", "unique"].includes(check.kind) ? reach.asHead! : reach.route;
    return [
      command,
      ...both(subjects, (subject) => hops.reduceRight((inner, hop) => this.around(hop, inner), subject as Struct)),
    ];
  }

  private around(hop: Hop, inner: Struct): Struct {
    if (hop.kind === "link") return { pNext: [{ sType: this.sTypeOf(hop.to), ...inner }] };
    if (hop.kind === "field") return this.holding(hop.check, "count" in hop.check.form ? [inner] : inner, 1);
    const isArray = /s$/.test(hop.path.at(-1)!);
    return {
      commandBuffer: this.commandBuffer("secondary").handle,
      pStages: [{ stage: this.vk.VK_SHADER_STAGE_VERTEX_BIT }],
      ...at(hop.path, isArray ? [inner] : inner),
    };
  }

  private holding({ field, union, selector, form, ifRead }: ValueCheck, value: unknown, count: number): Struct {
    return {
      ...(ifRead && this.readingEverything()),
      ...(selector && { [selector.member]: this.vk[selector.values[0]] }),
      ...("count" in form && this.counting(form.count, count)),
      ...at(union ? [union, field.name] : [field.name], value),
    };
  }

  /** The members that make a graphics pipeline read all of its state. */
  private readingEverything(): Struct {
    const formats = { pColorAttachmentFormats: [1], depthAttachmentFormat: this.vk.VK_FORMAT_D16_UNORM };
    return {
      pNext: [{ sType: this.sTypeOf("VkPipelineRenderingCreateInfo"), ...formats }],
      pStages: [{ stage: this.vk.VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT }],
    };
  }

  private counting(count: Count | null, value: number): Struct {
    return count?.kind === "field" ? at(count.path, value * count.divisor) : {};
  }

  private sTypeOf(struct: string): number | undefined {
    return this.vk[this.ir.structs[struct]?.sType ?? ""];
  }

  private object(type: string, parent?: ReturnType<State["create"]>, info?: Struct) {
    return this.state.create(type, this.next++, { parent, info });
  }

  private commandBuffer(level: "primary" | "secondary" = "primary", queueFlags = 0) {
    const pool = this.object("VkCommandPool", this.device(queueFlags), { queueFamilyIndex: 0 });
    const buffer = this.object("VkCommandBuffer", pool) as CommandBuffer;
    buffer.level = level;
    buffer.begin();
    return buffer;
  }

  private device(queueFlags: number) {
    const physicalDevice = this.object("VkPhysicalDevice", this.object("VkInstance"));
    const args = {
      physicalDevice: physicalDevice.handle,
      pQueueFamilyPropertyCount: 1,
      pQueueFamilyProperties: [{ queueFlags }],
    };
    this.state.perform("vkGetPhysicalDeviceQueueFamilyProperties", args);
    return this.object("VkDevice", physicalDevice, {});
  }

  private subjects(owner: string, check: ImplicitCheck): Pair<Struct> {
    const member = (name: string, values: Pair) => both(values, (value) => ({ [name]: value }));
    const buffers = (name: string, change: (buffer: CommandBuffer) => void, flip = false) => {
      const pair = [this.commandBuffer(), this.commandBuffer()];
      change(pair[flip ? 0 : 1]);
      return member(name, [pair[0].handle, pair[1].handle]);
    };
    switch (check.kind) {
      case "value":
        return this.values(check);
      case "sType":
        return member("sType", [this.vk[check.enumerator], this.vk[check.enumerator] + 1]);
      case "chain": {
        const foreign = owner === "VkApplicationInfo" ? "VkSubmitInfo" : "VkApplicationInfo";
        return member("pNext", [this.links(check.allowed), [{ sType: this.sTypeOf(foreign) }]]);
      }
      case "unique": {
        const candidates = Object.values(this.ir.structs).filter((struct) => struct.extends.includes(owner));
        const once = [...candidates.map(({ name }) => name), "VkApplicationInfo"].find(
          (name) => !check.except.includes(name),
        )!;
        const twice = check.except.slice(0, 1).flatMap((name) => [name, name]);
        return member("pNext", [this.links([once, ...twice]), this.links([once, once])]);
      }
      case "positive": {
        const pointers = Object.fromEntries(check.when.map((name) => [name, []]));
        return both([1, 0], (count) => ({ ...pointers, ...at(check.path, count) }));
      }
      case "zero":
        return member(check.member, [0, 1]);
      case "nonZero":
        return member(check.member, [1, 0]);
      case "parent": {
        const parents: Pair<ReturnType<State["create"]>> = [
          this.object(check.parent.type),
          this.object(check.parent.type),
        ];
        const subject = (index: 0 | 1) => ({
          [check.parent.name]: parents[0].handle,
          ...this.children(check.child, [parents[index]]),
        });
        return [subject(0), subject(1)];
      }
      case "commonParent": {
        const [one, other] = [this.object(check.type), this.object(check.type)];
        const subject = (last: typeof one) =>
          Object.assign(
            {},
            ...check.members.map((each, index, all) =>
              this.children(each, index < all.length - 1 ? [one, one] : [one, last]),
            ),
          );
        return [subject(one), subject(other)];
      }
      case "recording":
        return buffers(check.member, (buffer) => buffer.end());
      case "primary":
        return buffers(check.member, (buffer) => (buffer.level = "secondary"));
      case "notSuspended":
        return buffers(check.member, ({ handle }) => {
          const pRenderingInfo = { flags: this.vk.VK_RENDERING_SUSPENDING_BIT };
          this.state.perform("vkCmdBeginRendering", { commandBuffer: handle, pRenderingInfo });
          this.state.perform("vkCmdEndRendering", { commandBuffer: handle });
        });
      case "renderPass":
      case "videoCoding": {
        const begin = check.kind === "renderPass" ? "vkCmdBeginRendering" : "vkCmdBeginVideoCodingKHR";
        const open = ({ handle }: CommandBuffer) =>
          this.state.perform(begin, { commandBuffer: handle, pRenderingInfo: {} });
        return buffers(check.member, open, check.inside);
      }
      case "hasQueues":
        return member(
          check.member,
          both([[{}], []], (pQueueCreateInfos) => this.object("VkDevice", undefined, { pQueueCreateInfos }).handle),
        );
      case "queueFlags":
        return member(
          check.of.name,
          both([this.vk[check.flags[0]], 0], (flags) => {
            if (check.of.type !== "VkQueue") return this.commandBuffer("primary", flags as number).handle;
            return Object.assign(this.object("VkQueue", this.device(flags as number)), { family: 0 }).handle;
          }),
        );
    }
  }

  private links(structs: readonly string[]) {
    return structs.map((name) => ({ sType: this.sTypeOf(name) }));
  }

  private children({ name, type, count }: HandleField, parents: ReturnType<State["create"]>[]): Struct {
    const handles = parents.map((parent) => (parent.type === type ? parent : this.object(type, parent)).handle);
    return count ? { ...this.counting(count, handles.length), [name]: handles } : { [name]: handles.at(-1) };
  }

  /** The bad value is one that C could pass where there is such a value, and else one that only JavaScript can. */
  private values(check: ValueCheck): Pair<Struct> {
    const { form, optional } = check;
    const [good, bad] = this.elements(check.element);
    const pair = (values: Pair, count = 1) => both(values, (value) => this.holding(check, value, count));
    if (form.kind === "value") return pair([good, bad]);
    if (form.kind === "pointer" || form.kind === "output") return pair([good, optional ? bad : null]);
    const length = form.count.kind === "fixed" ? form.count.count : 8;
    if (form.kind === "bytes" || (form.count.kind === "field" && form.count.divisor > 1))
      return pair([new Uint8Array(length * 4), new Uint8Array(1)], length);
    const full = Array(length).fill(good);
    if (form.kind === "inline") return pair([full, full.with(0, bad)], length);
    if (form.count.kind === "unknown") return pair([full, null]);
    const hasValues = form.kind === "array" && ["enum", "flags", "handle"].includes(check.element.kind);
    return pair([full, hasValues ? full.with(-1, bad) : full.slice(1)], length);
  }

  private elements(element: Element): Pair {
    switch (element.kind) {
      case "any":
      case "address":
        return [1n, null];
      case "number":
        return [0, "one"];
      case "string":
        return ["name", element.limit ? "x".repeat(element.limit + 1) : {}];
      case "struct":
        return [{}, "struct"];
      case "handle": {
        const [live, dead] = [this.object(element.name), this.object(element.name)];
        this.state.objects.destroy(dead);
        return [live.handle, dead.handle];
      }
      case "enum":
      case "flags": {
        const { values, width } = this.ir.enums[element.name];
        const good = BigInt(Object.values(values).at(-1) ?? 0);
        if (width === 64 && element.kind === "flags") return [good, ~0n & 0xffffffffffffffffn];
        return [Number(good), element.kind === "enum" ? 0x7ffffff3 : 0xffffffff];
      }
    }
  }
}
