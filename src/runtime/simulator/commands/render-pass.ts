/** Render pass objects: each subpass's layout transitions, load operations, resolves and store operations. */
import type { Area } from "../../multisample/coverage.js";
import { fail } from "../error.js";
import { Input, UINT32_MAX } from "../input.js";
import type { Machine } from "../machine.js";
import { areaOf } from "../multisampling.js";
import { aspectNamed, Attachment, layersOf, type Pass } from "./attachments.js";

/** An attachment during one render pass instance. */
interface Slot {
  readonly index: number;
  readonly description: Input;
  readonly parts: readonly Attachment[];
  layout: number;
  lastSubpass: number | null;
  /** The last subpass that used it as a depth/stencil attachment, whose locations its next transition takes. */
  lastRendered: number | null;
  readonly loadedLayers: Set<number>;
}

/** The image views of a render pass instance, by attachment index. */
export function viewsOf(machine: Machine, begin: Input, framebuffer: Input): bigint[] {
  const imageless = begin.link(machine.model, "VkRenderPassAttachmentBeginInfo");
  const given = imageless.bigints("pAttachments", "attachmentCount");
  return given.length > 0 ? given : framebuffer.bigints("pAttachments", "attachmentCount");
}

export class RenderPassInstance {
  readonly #subpasses: readonly Input[];
  readonly #viewMasks: readonly number[];
  readonly #slots: readonly Slot[];
  readonly #locations: Input;
  readonly #area: Area;
  readonly #layerCount: number;

  /** `begin` is a `VkRenderPassBeginInfo`. */
  constructor(
    private readonly machine: Machine,
    private readonly begin: Input,
  ) {
    const { model, objects } = machine;
    const info = objects.info("VkRenderPass", begin.bigint("renderPass"));
    const framebuffer = objects.info("VkFramebuffer", begin.bigint("framebuffer"));
    const views = viewsOf(machine, begin, framebuffer);
    const masks = info.link(model, "VkRenderPassMultiviewCreateInfo").numbers("pViewMasks", "subpassCount");
    this.#subpasses = info.structs("pSubpasses", "subpassCount");
    this.#viewMasks = this.#subpasses.map((subpass, index) => masks[index] ?? subpass.number("viewMask"));
    this.#locations = begin.link(model, "VkRenderPassSampleLocationsBeginInfoEXT");
    this.#area = areaOf(begin.at("renderArea"));
    this.#layerCount = framebuffer.number("layers");
    this.#slots = info.structs("pAttachments", "attachmentCount").map((description, index) => ({
      index,
      description,
      parts: Attachment.ofView(machine, views[index] ?? 0n),
      layout: description.number("initialLayout"),
      lastSubpass: null,
      lastRendered: null,
      loadedLayers: new Set(),
    }));
  }

  enter(index: number): Pass {
    const subpass = this.#subpasses[index] ?? fail("invalidUsage", `the render pass has no subpass ${index}.`);
    const layers = layersOf(this.#viewMasks[index] ?? 0, this.#layerCount);
    const colors = subpass.structs("pColorAttachments", "colorAttachmentCount");
    const resolves = subpass.structs("pResolveAttachments", "colorAttachmentCount");
    const inputs = subpass.structs("pInputAttachments", "inputAttachmentCount");
    const depthStencil = subpass.at("pDepthStencilAttachment");
    const depthResolve = subpass.link(this.machine.model, "VkSubpassDescriptionDepthStencilResolve");
    const depthTarget = depthResolve.at("pDepthStencilResolveAttachment");
    for (const reference of [depthStencil, ...colors, ...resolves, depthTarget, ...inputs]) {
      const slot = this.#slotOf(reference);
      if (!slot || slot.lastSubpass === index) continue;
      this.#transition(slot, index, reference.number("layout"));
      this.#load(slot, layers);
    }
    const part = (reference: Input | undefined, name: "COLOR" | "DEPTH" | "STENCIL") =>
      aspectNamed(this.#slotOf(reference)?.parts ?? [], name);
    const resolve = (from: Input, to: Input | undefined, name: "COLOR" | "DEPTH" | "STENCIL") => {
      const target = part(to, name);
      if (target) part(from, name)?.resolveInto(target, this.#area, layers);
    };
    return {
      colors: colors.map((reference) => part(reference, "COLOR")),
      depth: part(depthStencil, "DEPTH"),
      stencil: part(depthStencil, "STENCIL"),
      layers,
      isMultiview: Boolean(this.#viewMasks[index]),
      finish: () => {
        colors.forEach((reference, position) => resolve(reference, resolves[position], "COLOR"));
        if (depthResolve.number("depthResolveMode")) resolve(depthStencil, depthTarget, "DEPTH");
        if (depthResolve.number("stencilResolveMode")) resolve(depthStencil, depthTarget, "STENCIL");
        const rendered = this.#slotOf(depthStencil);
        if (rendered) rendered.lastRendered = index;
        return index + 1 < this.#subpasses.length ? this.enter(index + 1) : this.#end();
      },
    };
  }

  #end(): null {
    for (const slot of this.#slots) {
      for (const part of slot.parts) part.store(operation(slot, part, "StoreOp"), [...slot.loadedLayers]);
      this.#transition(slot, null, slot.description.number("finalLayout"));
    }
    return null;
  }

  #slotOf(reference: Input | undefined): Slot | undefined {
    return reference?.isPresent ? this.#slots[reference.count("attachment", UINT32_MAX)] : undefined;
  }

  /** With multiview, each view is loaded by the first subpass that renders it. */
  #load(slot: Slot, layers: readonly number[]): void {
    const fresh = layers.filter((layer) => !slot.loadedLayers.has(layer));
    const value = this.begin.structs("pClearValues", "clearValueCount")[slot.index] ?? new Input(null);
    for (const part of slot.parts) part.load(operation(slot, part, "LoadOp"), value, this.#area, fresh);
    for (const layer of fresh) slot.loadedLayers.add(layer);
  }

  #transition(slot: Slot, toSubpass: number | null, layout: number): void {
    const cause = { kind: "renderPass", attachment: slot.index, fromSubpass: slot.lastSubpass, toSubpass } as const;
    const everyView = this.#viewMasks.reduce((all, mask) => all | mask, 0);
    const layers = layersOf(everyView, this.#layerCount);
    for (const subresource of slot.parts.flatMap((part) => part.depthSubresources(layers))) {
      this.machine.depth.transition(subresource, cause, slot.layout, layout, this.#locationsFor(slot));
    }
    slot.layout = layout;
    slot.lastSubpass = toSubpass;
  }

  #locationsFor({ index, lastRendered }: Slot): Input {
    const entry =
      lastRendered === null
        ? this.#locations
            .structs("pAttachmentInitialSampleLocations", "attachmentInitialSampleLocationsCount")
            .find((initial) => initial.number("attachmentIndex") === index)
        : this.#locations
            .structs("pPostSubpassSampleLocations", "postSubpassSampleLocationsCount")
            .find((post) => post.number("subpassIndex") === lastRendered);
    return entry?.at("sampleLocationsInfo") ?? new Input(null);
  }
}

function operation({ description }: Slot, { aspect }: Attachment, name: "LoadOp" | "StoreOp"): number {
  return description.number(aspect.name === "STENCIL" ? `stencil${name}` : name === "LoadOp" ? "loadOp" : "storeOp");
}
