import { Input, type Vector } from "../input.js";
import { fillGrid } from "../memory/grid.js";
import type { Aspect } from "../memory/image.js";
import { subresourcesOf } from "../memory/resources.js";
import { clearColorTexel, type TexelCodec } from "../memory/texel.js";
import type { DeviceHandlers, Execution } from "./execution.js";

/** The texel that a `VkClearValue` gives an aspect. The union is read as C reads it, whichever member was set. */
export function clearTexel(value: Input, aspect: Aspect, codec: TexelCodec = aspect.codec()): Uint8Array {
  const union = new ArrayBuffer(16);
  const [color, depthStencil] = [value.at("color"), value.at("depthStencil")];
  new Float32Array(union).set(color.numbers("float32").slice(0, 4));
  new Int32Array(union).set(color.numbers("int32").slice(0, 4));
  new Uint32Array(union).set(color.numbers("uint32").slice(0, 4));
  const [floats, words] = [new Float32Array(union), new Uint32Array(union)];
  if (depthStencil.isPresent && (aspect.name !== "COLOR" || !color.isPresent)) {
    floats[0] = depthStencil.number("depth");
    words[1] = depthStencil.number("stencil");
  }
  if (aspect.name === "DEPTH") return codec.encode([floats[0] ?? 0]);
  return aspect.name === "STENCIL" ? codec.encode([words[1] ?? 0]) : clearColorTexel(codec, union);
}

function clearImage({ machine }: Execution, args: Input, value: object): void {
  const { handle: image, layout, storage } = machine.resources.image(args.bigint("image"));
  for (const range of args.structs("pRanges", "rangeCount")) {
    for (const aspect of layout.aspectsIn(range.number("aspectMask"))) {
      const texel = clearTexel(new Input(value), aspect);
      for (const { mipLevel, arrayLayer } of subresourcesOf(layout, range)) {
        const box: Vector = layout.level(aspect, mipLevel).blocks;
        fillGrid(layout.grid(storage, aspect, mipLevel, [0, 0, arrayLayer], box), box, texel);
        if (aspect.name === "DEPTH") machine.depth.overwrite({ image, mipLevel, arrayLayer });
      }
    }
  }
}

export const clearCommands: DeviceHandlers = {
  vkCmdClearColorImage: (run, args) => clearImage(run, args, { color: args.fields.pColor }),
  vkCmdClearDepthStencilImage: (run, args) => clearImage(run, args, { depthStencil: args.fields.pDepthStencil }),
};
