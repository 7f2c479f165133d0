/** What render passes and dynamic rendering share: attachments, and their load, store and resolve operations. */
import type { Area } from "../../multisample/coverage.js";
import type { Subresource } from "../depth-tracker.js";
import type { Input, Vector } from "../input.js";
import type { Machine } from "../machine.js";
import { fillGrid, resolveGrid, type Grid } from "../memory/grid.js";
import { formatOf, type Aspect } from "../memory/image.js";
import { sequence, type Image } from "../memory/resources.js";
import { colorCodec } from "../memory/texel.js";
import { clearTexel } from "./clears.js";

/** The current subpass, or dynamic rendering. A null attachment is unused. */
export interface Pass {
  readonly colors: readonly (Attachment | null)[];
  readonly depth: Attachment | null;
  readonly stencil: Attachment | null;
  /** The layers that are rendered, from each attachment's first. */
  readonly layers: readonly number[];
  readonly isMultiview: boolean;
  /** Ends it, and gives the next subpass if there is one. */
  finish(): Pass | null;
}

/** One aspect of an image view. */
export class Attachment {
  readonly #mipLevel: number;
  readonly #baseLayer: number;

  private constructor(
    private readonly machine: Machine,
    private readonly view: Input,
    private readonly image: Image,
    readonly aspect: Aspect,
  ) {
    this.#mipLevel = view.at("subresourceRange").number("baseMipLevel");
    this.#baseLayer = view.at("subresourceRange").number("baseArrayLayer");
  }

  /** Every aspect of the view's image: as an attachment, a view's own aspect mask is ignored. */
  static ofView(machine: Machine, handle: bigint): Attachment[] {
    if (handle === 0n) return [];
    const view = machine.objects.info("VkImageView", handle);
    const image = machine.resources.image(view.bigint("image"));
    return image.layout.aspects.map((aspect) => new Attachment(machine, view, image, aspect));
  }

  /** Nothing, unless this is the depth aspect. */
  depthSubresources(layers: readonly number[]): Subresource[] {
    if (this.aspect.name !== "DEPTH") return [];
    const [image, mipLevel] = [this.image.handle, this.#mipLevel];
    return layers.map((layer) => ({ image, mipLevel, arrayLayer: this.#baseLayer + layer }));
  }

  /** Carries out a `VkAttachmentLoadOp`. */
  load(operation: number, value: Input, area: Area, layers: readonly number[]): void {
    const { model } = this.machine;
    if (model.is(operation, "VK_ATTACHMENT_LOAD_OP_CLEAR")) this.clear(value, area, layers);
    else if (model.is(operation, "VK_ATTACHMENT_LOAD_OP_DONT_CARE")) this.#discard(layers);
  }

  /** Carries out a `VkAttachmentStoreOp`. */
  store(operation: number, layers: readonly number[]): void {
    if (this.machine.model.is(operation, "VK_ATTACHMENT_STORE_OP_DONT_CARE")) this.#discard(layers);
  }

  clear(value: Input, area: Area, layers: readonly number[]): void {
    const isColor = this.aspect.name === "COLOR";
    const codec = isColor ? colorCodec(formatOf(this.machine.model, this.view.number("format")).name) : undefined;
    const texel = clearTexel(value, this.aspect, codec);
    for (const layer of layers) fillGrid(this.#grid(area, layer), boxOf(area), texel);
    this.#noteWrite(area, layers);
  }

  resolveInto(target: Attachment, area: Area, layers: readonly number[]): void {
    for (const layer of layers) resolveGrid(this.#grid(area, layer), target.#grid(area, layer), boxOf(area));
    target.#noteWrite(area, layers);
  }

  #grid(area: Area, layer: number): Grid {
    const { layout, storage } = this.image;
    return layout.grid(storage, this.aspect, this.#mipLevel, [area.x, area.y, this.#baseLayer + layer], boxOf(area));
  }

  #noteWrite(area: Area, layers: readonly number[]): void {
    const [width, height] = this.image.layout.level(this.aspect, this.#mipLevel).extent;
    if (area.width < width || area.height < height) return;
    for (const subresource of this.depthSubresources(layers)) this.machine.depth.overwrite(subresource);
  }

  #discard(layers: readonly number[]): void {
    for (const subresource of this.depthSubresources(layers)) this.machine.depth.lose(subresource, "discarded");
  }
}

export function aspectNamed(attachments: readonly Attachment[], name: Aspect["name"]): Attachment | null {
  return attachments.find(({ aspect }) => aspect.name === name) ?? null;
}

/** With multiview, each view is a layer. */
export function layersOf(viewMask: number, layerCount: number): number[] {
  return viewMask ? sequence(0, 32).filter((view) => (viewMask >>> view) & 1) : sequence(0, layerCount);
}

function boxOf({ width, height }: Area): Vector {
  return [width, height, 1];
}
