/** The commands that begin and end rendering, of both kinds, and the clears inside it. */
import { fail } from "../error.js";
import type { Input } from "../input.js";
import type { Machine } from "../machine.js";
import { sequence } from "../memory/resources.js";
import { areaOf } from "../multisampling.js";
import { aspectNamed, Attachment, layersOf, type Pass } from "./attachments.js";
import type { DeviceHandlers, Execution } from "./execution.js";
import { RenderPassInstance } from "./render-pass.js";

/** `info` is a `VkRenderingInfo`. */
function beginRendering(machine: Machine, info: Input): Pass {
  const area = areaOf(info.at("renderArea"));
  const layers = layersOf(info.number("viewMask"), info.number("layerCount"));
  const isFlagged = (flag: string) => machine.model.has(info.number("flags"), flag);
  const use = (attachment: Input, name: "COLOR" | "DEPTH" | "STENCIL") => {
    const partOf = (view: string) => aspectNamed(Attachment.ofView(machine, attachment.bigint(view)), name);
    const part = partOf("imageView");
    const target = part && attachment.number("resolveMode") ? partOf("resolveImageView") : null;
    return { attachment, part, target };
  };
  const colors = info.structs("pColorAttachments", "colorAttachmentCount").map((color) => use(color, "COLOR"));
  const [depth, stencil] = [use(info.at("pDepthAttachment"), "DEPTH"), use(info.at("pStencilAttachment"), "STENCIL")];
  const all = [...colors, depth, stencil];
  for (const { attachment, part } of isFlagged("VK_RENDERING_RESUMING_BIT") ? [] : all) {
    part?.load(attachment.number("loadOp"), attachment.at("clearValue"), area, layers);
  }
  return {
    colors: colors.map(({ part }) => part),
    depth: depth.part,
    stencil: stencil.part,
    layers,
    isMultiview: info.number("viewMask") !== 0,
    finish() {
      for (const { attachment, part, target } of isFlagged("VK_RENDERING_SUSPENDING_BIT") ? [] : all) {
        if (target) part?.resolveInto(target, area, layers);
        part?.store(attachment.number("storeOp"), layers);
      }
      return null;
    },
  };
}

function beginRenderPass(run: Execution, args: Input): void {
  run.pass = new RenderPassInstance(run.machine, args.at("pRenderPassBegin")).enter(0);
}

function finish(run: Execution): void {
  run.pass = currentPass(run).finish();
}

function currentPass(run: Execution): Pass {
  return run.pass ?? fail("invalidUsage", "no render pass instance has begun.");
}

function clearAttachments(run: Execution, args: Input): void {
  const pass = currentPass(run);
  for (const clear of args.structs("pAttachments", "attachmentCount")) {
    const parts = [pass.colors[clear.number("colorAttachment")], pass.depth, pass.stencil].flatMap((part) =>
      part && run.machine.model.has(clear.number("aspectMask"), `VK_IMAGE_ASPECT_${part.aspect.name}_BIT`) ? part : [],
    );
    for (const rect of args.structs("pRects", "rectCount")) {
      const layers = pass.isMultiview
        ? pass.layers
        : sequence(rect.number("baseArrayLayer"), rect.number("layerCount"));
      for (const part of parts) part.clear(clear.at("clearValue"), areaOf(rect.at("rect")), layers);
    }
  }
}

export const renderingCommands: DeviceHandlers = {
  vkCmdBeginRenderPass: beginRenderPass,
  vkCmdBeginRenderPass2: beginRenderPass,
  vkCmdNextSubpass: finish,
  vkCmdNextSubpass2: finish,
  vkCmdEndRenderPass: finish,
  vkCmdEndRenderPass2: finish,
  vkCmdBeginRendering(run, args) {
    run.pass = beginRendering(run.machine, args.at("pRenderingInfo"));
  },
  vkCmdEndRendering: finish,
  vkCmdEndRendering2: finish,
  vkCmdClearAttachments: clearAttachments,
  vkCmdBeginConditionalRendering(run, args) {
    const { model, resources } = run.machine;
    const begin = args.at("pConditionalRenderingBegin");
    const isZero = !resources.buffer(begin.bigint("buffer")).read(begin.number("offset"), 4).some(Boolean);
    run.isDiscarding =
      isZero !== (model.has(begin.number("flags"), "VK_CONDITIONAL_RENDERING_INVERTED_BIT_EXT") === true);
  },
  vkCmdEndConditionalRendering(run) {
    run.isDiscarding = false;
  },
};
