import { DEPTH_STENCIL, extent, imageInfo, layers, range, TRANSFER } from "./kit.js";

/** Images and buffers of many kinds, each of which mutants put in place of the others. */
function stock({ api, device, image, buffer }) {
  const pair = (changes) => [image(changes), image(changes)];
  const stocked = {
    flat: pair({ mipLevels: 2, arrayLayers: 2 }),
    line: pair({ imageType: "1D", extent: extent(32) }),
    volume: pair({ imageType: "3D", extent: extent(16, 16, 4) }),
    depth: pair({ format: DEPTH_STENCIL }),
    blocks: image({ format: "BC1_RGB_UNORM_BLOCK" }),
    sampled: image({ samples: "4", usage: `${TRANSFER}|COLOR_ATTACHMENT`, arrayLayers: 2 }),
    buffers: [buffer(TRANSFER), buffer(TRANSFER)],
  };
  for (const format of ["R8G8B8A8_UINT", "R8G8B8A8_SINT", "R8_UNORM", "D16_UNORM"]) image({ format });
  image({ usage: "SAMPLED" });
  api.vkCreateImage(device, imageInfo());
  buffer("VERTEX_BUFFER");
  buffer(TRANSFER, 16);
  api.vkCreateBuffer(device, { size: 4096, usage: TRANSFER });
  return stocked;
}

const FROM = "TRANSFER_SRC_OPTIMAL";
const TO = "TRANSFER_DST_OPTIMAL";

/** Each transfer command has a second form, which takes its parameters in a struct. */
function transfers(send) {
  return {
    profiles: ["full"],
    play(tools) {
      const { flat, line, volume, depth, blocks, sampled, buffers } = stock(tools);
      const run = (name: string, info) => tools.trial(() => send(tools.record(), name, info));
      const between = ([srcImage, dstImage], region, aspect = "COLOR") => ({
        srcImage,
        srcImageLayout: FROM,
        dstImage,
        dstImageLayout: TO,
        pRegions: [{ srcSubresource: layers(aspect), dstSubresource: layers(aspect), ...region }],
      });
      const kinds = [
        [flat, extent(8, 8), "COLOR"],
        [line, extent(8), "COLOR"],
        [volume, extent(8, 8, 2), "COLOR"],
        [depth, extent(8, 8), "DEPTH"],
      ];

      for (const dstBuffer of buffers)
        run("CopyBuffer", { srcBuffer: buffers[0], dstBuffer, pRegions: [{ dstOffset: 128, size: 64 }] });
      for (const [pair, size, aspect] of kinds) {
        const box = [{}, { x: size.width, y: size.height, z: size.depth }];
        run("CopyImage", between(pair, { extent: size }, aspect));
        run("BlitImage", { ...between(pair, { srcOffsets: box, dstOffsets: box }, aspect), filter: "NEAREST" });
      }
      run("CopyImage", between([flat[0], volume[0]], { extent: extent(8, 8) }));
      run("CopyImage", between([blocks, tools.image({ format: "BC1_RGB_UNORM_BLOCK" })], { extent: extent(8, 8) }));
      run("ResolveImage", between([sampled, flat[0]], { extent: extent(8, 8) }));
      run("ResolveImage", between([sampled, line[0]], { extent: extent(8) }));
      for (const [[image], imageExtent, aspect] of [...kinds, [[blocks], extent(8, 8), "COLOR"]]) {
        const pRegions = [{ bufferOffset: 16, imageSubresource: layers(aspect), imageExtent }];
        run("CopyBufferToImage", { srcBuffer: buffers[0], dstImage: image, dstImageLayout: TO, pRegions });
        run("CopyImageToBuffer", { srcImage: image, srcImageLayout: FROM, dstBuffer: buffers[0], pRegions });
      }
    },
  };
}

export const copies = transfers((cmd, name, info) => cmd[name](...Object.values(info)));
export const copies2 = transfers((cmd, name, info) => cmd[`${name}2`](info));

export const clears = {
  profiles: ["full", "old"],
  play(tools) {
    const { trial, record } = tools;
    const { flat, depth, buffers } = stock(tools);
    trial(() => record().FillBuffer(buffers[0], 16, 64, 7));
    trial(() => record().UpdateBuffer(buffers[0], 16, new Uint8Array(64)));
    trial(() => record().ClearColorImage(flat[0], TO, { float32: [0, 0, 0, 1] }, [range()]));
    trial(() => record().ClearDepthStencilImage(depth[0], TO, { depth: 1 }, [range("DEPTH|STENCIL")]));
  },
};
