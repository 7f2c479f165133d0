import type { Rig } from "./rig.js";
import { vk } from "./sdk.js";

/** One sample in each pixel, at (x, x). */
export const locations = (x: number) => ({
  sampleLocationsPerPixel: 1,
  sampleLocationGridSize: { width: 1, height: 1 },
  pSampleLocations: [{ x, y: x }],
});

/** A `VkRenderPassSampleLocationsBeginInfoEXT` for attachment 0. A subpass whose entry is null has none. */
export const beginLocations = (initial: number | null, ...afterSubpass: (number | null)[]) => ({
  sType: vk.VK_STRUCTURE_TYPE_RENDER_PASS_SAMPLE_LOCATIONS_BEGIN_INFO_EXT,
  pAttachmentInitialSampleLocations:
    initial === null ? [] : [{ attachmentIndex: 0, sampleLocationsInfo: locations(initial) }],
  pPostSubpassSampleLocations: afterSubpass.flatMap((x, subpassIndex) =>
    x === null ? [] : { subpassIndex, sampleLocationsInfo: locations(x) },
  ),
});

/** A render pass of two subpasses that use one depth attachment in different layouts, as its start and end do. */
export function depthPass(
  rig: Rig,
  { flags = vk.VK_IMAGE_CREATE_SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT, attachment = {} } = {},
) {
  const format = vk.VK_FORMAT_D32_SFLOAT;
  const usage = vk.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
  const image = rig.image(format, [4, 4], { flags, usage });
  const [initialLayout, finalLayout] = [
    vk.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL,
    vk.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
  ];
  const layouts = [vk.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL, vk.VK_IMAGE_LAYOUT_GENERAL];
  const renderPass = rig.create("RenderPass", {
    pAttachments: [{ format, samples: 1, initialLayout, finalLayout, ...attachment }],
    pSubpasses: layouts.map((layout) => ({ pDepthStencilAttachment: { attachment: 0, layout } })),
  });
  const extent = { width: 4, height: 4 };
  const framebuffer = rig.create("Framebuffer", {
    renderPass,
    pAttachments: [rig.view(image, format, 2)],
    ...extent,
    layers: 1,
  });
  const begin = (commandBuffer: bigint, ...pNext: object[]) => {
    const pClearValues = [{ depthStencil: { depth: 1 } }];
    rig.api.vkCmdBeginRenderPass(
      commandBuffer,
      { pNext, renderPass, framebuffer, renderArea: { extent }, pClearValues },
      0,
    );
  };
  return { image, renderPass, begin };
}

/** A pipeline that writes depth. `custom` is a `VkPipelineSampleLocationsStateCreateInfoEXT`. */
export function depthPipeline(rig: Rig, renderPass: bigint, custom: object | null, info = {}) {
  const pNext = custom
    ? [{ sType: vk.VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT, ...custom }]
    : [];
  return rig.api.vkCreateGraphicsPipelines(rig.device, vk.VK_NULL_HANDLE, [
    {
      pStages: [{ stage: vk.VK_SHADER_STAGE_VERTEX_BIT }],
      pViewportState: { pViewports: [{ width: 4, height: 4 }], pScissors: [{ extent: { width: 4, height: 4 } }] },
      pRasterizationState: {},
      pMultisampleState: { pNext, rasterizationSamples: 1 },
      pDepthStencilState: { depthTestEnable: true, depthWriteEnable: true },
      renderPass,
      ...info,
    },
  ])[0];
}
