import * as vk from "./sdk/bindings/index.js";
import { only, withGpu, type Gpu } from "./support/gpu.js";
import type { Options } from "./support/instance.js";

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Red, green, blue and alpha, row by row from the top. */
  readonly pixels: Uint8Array;
}

const width = 256;
const height = 256;
const format = vk.VK_FORMAT_R8G8B8A8_UNORM;
const SAMPLES = vk.VK_SAMPLE_COUNT_4_BIT;

/** x, y, red, green, blue */
const VERTICES = [
  [0, -0.75, 1, 0, 0],
  [0.75, 0.75, 0, 1, 0],
  [-0.75, 0.75, 0, 0, 1],
];

/** Draws a triangle on black, off screen, with four samples to a pixel. */
export function drawTriangle(api: vk.Vulkan, options: Options = {}): Picture {
  return withGpu(api, options, vk.VK_QUEUE_GRAPHICS_BIT, (gpu) => {
    const multisampled = createTarget(gpu, SAMPLES, 0);
    const resolved = createTarget(gpu, vk.VK_SAMPLE_COUNT_1_BIT, vk.VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    const renderPass = createRenderPass(gpu);
    const pAttachments = [multisampled.view, resolved.view];
    const framebuffer = gpu.own(
      api.vkCreateFramebuffer(gpu.device, { renderPass, pAttachments, width, height, layers: 1 }),
      api.vkDestroyFramebuffer,
    );
    const pipeline = createPipeline(gpu, renderPass);
    const vertices = gpu.hostBuffer(VERTICES.flat().length * 4, vk.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT);
    new Float32Array(vertices.data).set(VERTICES.flat());
    const readback = gpu.hostBuffer(width * height * 4, vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT);

    gpu.run((commandBuffer) => {
      const renderArea = { extent: { width, height } };
      api.vkCmdBeginRenderPass(
        commandBuffer,
        { renderPass, framebuffer, renderArea, pClearValues: [{ color: { float32: [0, 0, 0, 1] } }] },
        vk.VK_SUBPASS_CONTENTS_INLINE,
      );
      api.vkCmdBindPipeline(commandBuffer, vk.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
      api.vkCmdSetViewport(commandBuffer, 0, [{ width, height, maxDepth: 1 }]);
      api.vkCmdSetScissor(commandBuffer, 0, [renderArea]);
      api.vkCmdBindVertexBuffers(commandBuffer, 0, [vertices.buffer], [0]);
      api.vkCmdDraw(commandBuffer, VERTICES.length, 1, 0, 0);
      api.vkCmdEndRenderPass(commandBuffer);
      api.vkCmdCopyImageToBuffer(
        commandBuffer,
        resolved.image,
        vk.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
        readback.buffer,
        [
          {
            imageSubresource: { aspectMask: vk.VK_IMAGE_ASPECT_COLOR_BIT, layerCount: 1 },
            imageExtent: { width, height, depth: 1 },
          },
        ],
      );
    });
    return { width, height, pixels: new Uint8Array(readback.data).slice() };
  });
}

function createTarget(gpu: Gpu, samples: vk.VkSampleCountFlagBits, otherUsage: vk.VkImageUsageFlags) {
  const { api, device } = gpu;
  const image = gpu.own(
    api.vkCreateImage(device, {
      imageType: vk.VK_IMAGE_TYPE_2D,
      format,
      extent: { width, height, depth: 1 },
      mipLevels: 1,
      arrayLayers: 1,
      samples,
      usage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | otherUsage,
    }),
    api.vkDestroyImage,
  );
  const memory = gpu.allocate(api.vkGetImageMemoryRequirements(device, image), vk.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT);
  api.vkBindImageMemory(device, image, memory, 0);
  const view = api.vkCreateImageView(device, {
    image,
    viewType: vk.VK_IMAGE_VIEW_TYPE_2D,
    format,
    subresourceRange: { aspectMask: vk.VK_IMAGE_ASPECT_COLOR_BIT, levelCount: 1, layerCount: 1 },
  });
  return { image, view: gpu.own(view, api.vkDestroyImageView) };
}

/** Clears the multisampled attachment, and resolves it into one that is ready to be copied. */
function createRenderPass(gpu: Gpu): vk.VkRenderPass {
  const layout = vk.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
  const renderPass = gpu.api.vkCreateRenderPass(gpu.device, {
    pAttachments: [
      {
        format,
        samples: SAMPLES,
        loadOp: vk.VK_ATTACHMENT_LOAD_OP_CLEAR,
        storeOp: vk.VK_ATTACHMENT_STORE_OP_DONT_CARE,
        stencilLoadOp: vk.VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        finalLayout: layout,
      },
      {
        format,
        samples: vk.VK_SAMPLE_COUNT_1_BIT,
        loadOp: vk.VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        storeOp: vk.VK_ATTACHMENT_STORE_OP_STORE,
        stencilLoadOp: vk.VK_ATTACHMENT_LOAD_OP_DONT_CARE,
        finalLayout: vk.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL,
      },
    ],
    pSubpasses: [{ pColorAttachments: [{ attachment: 0, layout }], pResolveAttachments: [{ attachment: 1, layout }] }],
    pDependencies: [
      {
        srcSubpass: 0,
        dstSubpass: vk.VK_SUBPASS_EXTERNAL,
        srcStageMask: vk.VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
        dstStageMask: vk.VK_PIPELINE_STAGE_TRANSFER_BIT,
        srcAccessMask: vk.VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
        dstAccessMask: vk.VK_ACCESS_TRANSFER_READ_BIT,
      },
    ],
  });
  return gpu.own(renderPass, gpu.api.vkDestroyRenderPass);
}

function createPipeline(gpu: Gpu, renderPass: vk.VkRenderPass): vk.VkPipeline {
  const { api, device } = gpu;
  const colorWriteMask =
    vk.VK_COLOR_COMPONENT_R_BIT |
    vk.VK_COLOR_COMPONENT_G_BIT |
    vk.VK_COLOR_COMPONENT_B_BIT |
    vk.VK_COLOR_COMPONENT_A_BIT;
  const pipelines = api.vkCreateGraphicsPipelines(device, vk.VK_NULL_HANDLE, [
    {
      pStages: [
        gpu.stage(vk.VK_SHADER_STAGE_VERTEX_BIT, "triangle.vert"),
        gpu.stage(vk.VK_SHADER_STAGE_FRAGMENT_BIT, "triangle.frag"),
      ],
      pVertexInputState: {
        pVertexBindingDescriptions: [{ stride: 20 }],
        pVertexAttributeDescriptions: [
          { location: 0, format: vk.VK_FORMAT_R32G32_SFLOAT, offset: 0 },
          { location: 1, format: vk.VK_FORMAT_R32G32B32_SFLOAT, offset: 8 },
        ],
      },
      pInputAssemblyState: { topology: vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
      pViewportState: { viewportCount: 1, scissorCount: 1 },
      pRasterizationState: { lineWidth: 1 },
      pMultisampleState: { rasterizationSamples: SAMPLES },
      pColorBlendState: { pAttachments: [{ colorWriteMask }] },
      pDynamicState: { pDynamicStates: [vk.VK_DYNAMIC_STATE_VIEWPORT, vk.VK_DYNAMIC_STATE_SCISSOR] },
      layout: gpu.own(api.vkCreatePipelineLayout(device, {}), api.vkDestroyPipelineLayout),
      renderPass,
    },
  ]);
  return gpu.own(only(pipelines), api.vkDestroyPipeline);
}
