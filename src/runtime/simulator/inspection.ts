/** What a test can ask the simulator. */
import type { Fields } from "../model/types.js";
import type { CoarseOrder } from "../multisample/coarse-order.js";
import type { Coverage, Triangle } from "../multisample/coverage.js";
import type { DepthContents, LayoutTransition } from "./depth-tracker.js";
import { fail } from "./error.js";
import type { Machine } from "./machine.js";
import { coarseOrderOf, coverageOf, type Rasterization } from "./multisampling.js";
import type { Call, Dispatch, Draw, DrawState, Recorded, Support, Traced } from "./records.js";
import { drawStateOf, valuesSet } from "./snapshots.js";

/** One subresource of an image. The default is the first level and layer. */
export interface SubresourceOptions {
  readonly mipLevel?: number;
  readonly arrayLayer?: number;
}

export interface Inspection<C extends Call = Call, Values = Fields> {
  /** The commands that a command buffer holds. */
  recorded(commandBuffer: bigint): readonly Recorded<C, Values>[];
  /** The values that commands have set in a command buffer, and that no pipeline has overwritten since. */
  dynamicState(commandBuffer: bigint): Values;
  /** What a draw would use if it were recorded now. */
  drawState(commandBuffer: bigint): DrawState<Values>;
  /** Every call on the host and every command that a queue ran, in order. */
  trace(): readonly Traced<C>[];
  /** The draws that the queues ran, in order. */
  draws(): readonly Draw<C, Values>[];
  dispatches(): readonly Dispatch<C>[];
  /** The layout transitions of depth aspects that have run, in order. */
  layoutTransitions(): readonly LayoutTransition[];
  /** Empties the four lists above. They grow until then. */
  clearTrace(): void;
  /** How far the simulator implements a command. */
  support(command: string): Support;
  /** A copy of a buffer's bytes, with no need to map its memory. */
  readBuffer(buffer: bigint): Uint8Array;
  /** A copy of a subresource's texels, tightly packed. `aspectMask` picks an aspect other than the first. */
  readImage(image: bigint, subresource?: SubresourceOptions & { readonly aspectMask?: number }): Uint8Array;
  /** The sample locations that a depth image was last rendered with, and whether its contents are defined. */
  depthContents(image: bigint, subresource?: SubresourceOptions): DepthContents;
  /** The samples that a triangle, in framebuffer coordinates, would cover in a draw. */
  coverage(draw: Rasterization, triangle: Triangle): Coverage;
  /** A draw's order of coverage samples at a `VkShadingRatePaletteEntryNV`. */
  coarseOrder(draw: Rasterization, shadingRate: number): CoarseOrder;
}

export function inspectionOf(machine: Machine): Inspection {
  const { state, model, objects, resources, snapshots, depth } = machine;
  const recordingOf = (handle: bigint) =>
    state.commandBuffer(handle)?.recording ??
    fail("invalidUsage", `${objects.nameOf("VkCommandBuffer", handle)} does not exist.`);
  return {
    recorded: (commandBuffer) => [...machine.recordings.get(commandBuffer).commands],
    dynamicState: (commandBuffer) => valuesSet(machine, recordingOf(commandBuffer)),
    drawState: (commandBuffer) => drawStateOf(machine, recordingOf(commandBuffer)),
    trace: () => [...machine.trace],
    draws: () => snapshots.filter((snapshot) => snapshot.kind === "draw"),
    dispatches: () => snapshots.filter((snapshot) => snapshot.kind === "dispatch"),
    layoutTransitions: () => [...depth.transitions],
    clearTrace() {
      for (const list of [machine.trace, snapshots, depth.transitions]) list.length = 0;
    },
    support: (name) =>
      machine.handlers.supportOf(model.command(name) ?? fail("invalidUsage", `The input has no command ${name}.`)),
    readBuffer(buffer) {
      const storage = resources.buffer(buffer);
      return storage.read(0, storage.size);
    },
    readImage(image, { mipLevel = 0, arrayLayer = 0, aspectMask = -1 } = {}) {
      const { layout, storage } = resources.image(image);
      const [aspect] = layout.aspectsIn(aspectMask);
      const { blocks, layerPitch } = layout.level(aspect, mipLevel);
      return storage.read(layout.grid(storage, aspect, mipLevel, [0, 0, arrayLayer], blocks).offset, layerPitch);
    },
    depthContents: (image, { mipLevel = 0, arrayLayer = 0 } = {}) => depth.contents({ image, mipLevel, arrayLayer }),
    coverage: (draw, triangle) => coverageOf(draw, triangle, machine.device),
    coarseOrder: (draw, shadingRate) => coarseOrderOf(draw.multisampling, shadingRate),
  };
}
