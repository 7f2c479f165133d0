/** Draws triangles with a fragment shader that stores each pixel's coverage mask in a buffer. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "../../../support/cli.js";
import type { Rig } from "./rig.js";
import { vk } from "./sdk.js";

/** A power of two, so that the viewport transform is exact. */
export const SIDE = 16;

const BLOCK = "layout(push_constant) uniform Case { vec2 corners[3]; uint first; };";
const SHADERS = {
  "mask.vert": `#version 450
    ${BLOCK}
    void main() { gl_Position = vec4(corners[gl_VertexIndex], 0.0, 1.0); }`,
  "mask.frag": `#version 450
    ${BLOCK}
    layout(binding = 0) buffer Masks { uint masks[]; };
    layout(location = 0) out vec4 color;
    void main() {
      atomicOr(masks[first + uint(gl_FragCoord.y) * ${SIDE} + uint(gl_FragCoord.x)], uint(gl_SampleMaskIn[0]));
      color = vec4(1.0);
    }`,
};

export interface Case {
  readonly triangle: readonly { x: number; y: number }[];
  readonly cullMode: number;
  readonly frontFace: number;
  readonly scissor: object;
}

function compile(name: string): Uint8Array {
  const cwd = scratch(SHADERS);
  execFileSync("glslangValidator", ["-V", name, "-o", "shader.spv"], { cwd });
  return readFileSync(join(cwd, "shader.spv"));
}

/** The masks of each case, row by row. The simulator runs no shader, so there they stay 0. */
export function drawCases(rig: Rig, samples: number, cases: readonly Case[]): number[][] {
  const { api, device } = rig;
  const [format, extent] = [vk.VK_FORMAT_R8G8B8A8_UNORM, { width: SIDE, height: SIDE }];
  const [descriptorType, stageFlags] = [vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, vk.VK_SHADER_STAGE_ALL_GRAPHICS];
  const { buffer, bytes } = rig.buffer(cases.length * SIDE * SIDE * 4, vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
  const pSetLayouts = [
    rig.create("DescriptorSetLayout", { pBindings: [{ descriptorType, descriptorCount: 1, stageFlags }] }),
  ];
  const descriptorPool = rig.create("DescriptorPool", {
    maxSets: 1,
    pPoolSizes: [{ type: descriptorType, descriptorCount: 1 }],
  });
  const sets = api.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts });
  api.vkUpdateDescriptorSets(
    device,
    [{ dstSet: sets[0], descriptorType, pBufferInfo: [{ buffer, range: vk.VK_WHOLE_SIZE }] }],
    [],
  );
  const layout = rig.create("PipelineLayout", { pSetLayouts, pPushConstantRanges: [{ stageFlags, size: 28 }] });
  const stage = (bit: number, name: string) => ({
    stage: bit,
    module: rig.create("ShaderModule", { pCode: compile(name) }),
    pName: "main",
  });
  const [pipeline] = api.vkCreateGraphicsPipelines(device, vk.VK_NULL_HANDLE, [
    {
      pNext: [{ sType: vk.VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO, pColorAttachmentFormats: [format] }],
      pStages: [stage(vk.VK_SHADER_STAGE_VERTEX_BIT, "mask.vert"), stage(vk.VK_SHADER_STAGE_FRAGMENT_BIT, "mask.frag")],
      pVertexInputState: {},
      pInputAssemblyState: { topology: vk.VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST },
      pViewportState: { pViewports: [{ ...extent, maxDepth: 1 }], scissorCount: 1 },
      pRasterizationState: { lineWidth: 1 },
      pMultisampleState: { rasterizationSamples: samples },
      pColorBlendState: { pAttachments: [{ colorWriteMask: 15 }] },
      pDynamicState: {
        pDynamicStates: [vk.VK_DYNAMIC_STATE_SCISSOR, vk.VK_DYNAMIC_STATE_CULL_MODE, vk.VK_DYNAMIC_STATE_FRONT_FACE],
      },
      layout,
    },
  ]);
  rig.own("vkDestroyPipeline", pipeline);
  const image = rig.image(format, [SIDE, SIDE], { samples, usage: vk.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT });
  const pColorAttachments = [{ imageView: rig.view(image, format, 1), imageLayout: vk.VK_IMAGE_LAYOUT_GENERAL }];
  rig.run((commandBuffer) => {
    rig.toGeneral(commandBuffer, image, 1);
    api.vkCmdBeginRendering(commandBuffer, { renderArea: { extent }, layerCount: 1, pColorAttachments });
    api.vkCmdBindPipeline(commandBuffer, vk.VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    api.vkCmdBindDescriptorSets(commandBuffer, vk.VK_PIPELINE_BIND_POINT_GRAPHICS, layout, 0, sets, []);
    cases.forEach(({ triangle, cullMode, frontFace, scissor }, index) => {
      const corners = Float32Array.from(
        triangle.flatMap(({ x, y }) => [x, y]),
        (value) => (2 * value) / SIDE - 1,
      );
      api.vkCmdPushConstants(commandBuffer, layout, stageFlags, 0, corners);
      api.vkCmdPushConstants(commandBuffer, layout, stageFlags, 24, Uint32Array.of(index * SIDE * SIDE));
      api.vkCmdSetScissor(commandBuffer, 0, [scissor]);
      api.vkCmdSetCullMode(commandBuffer, cullMode);
      api.vkCmdSetFrontFace(commandBuffer, frontFace);
      api.vkCmdDraw(commandBuffer, 3, 1, 0, 0);
    });
    api.vkCmdEndRendering(commandBuffer);
    rig.barrier(commandBuffer);
  });
  const masks = new Uint32Array(bytes.slice().buffer);
  return cases.map((_, index) => [...masks.subarray(index * SIDE * SIDE, (index + 1) * SIDE * SIDE)]);
}
