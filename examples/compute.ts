import * as vk from "./sdk/bindings/index.js";
import { only, withGpu } from "./support/gpu.js";
import type { Options } from "./support/instance.js";

/** As in `shaders/collatz.comp`. */
const WORKGROUP_SIZE = 64;

/** The steps that the Collatz sequence of each number takes to reach 1, counted by a compute shader. */
export function countCollatzSteps(api: vk.Vulkan, numbers: readonly number[], options: Options = {}): number[] {
  return withGpu(api, options, vk.VK_QUEUE_COMPUTE_BIT, (gpu) => {
    const { device } = gpu;
    const { buffer, data } = gpu.hostBuffer(numbers.length * 4, vk.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT);
    const values = new Uint32Array(data);
    values.set(numbers);

    const descriptorType = vk.VK_DESCRIPTOR_TYPE_STORAGE_BUFFER;
    const stageFlags = vk.VK_SHADER_STAGE_COMPUTE_BIT;
    const setLayout = gpu.own(
      api.vkCreateDescriptorSetLayout(device, {
        pBindings: [{ binding: 0, descriptorType, descriptorCount: 1, stageFlags }],
      }),
      api.vkDestroyDescriptorSetLayout,
    );
    const layout = gpu.own(
      api.vkCreatePipelineLayout(device, { pSetLayouts: [setLayout], pPushConstantRanges: [{ stageFlags, size: 4 }] }),
      api.vkDestroyPipelineLayout,
    );
    const stage = gpu.stage(stageFlags, "collatz.comp");
    const pipeline = gpu.own(
      only(api.vkCreateComputePipelines(device, vk.VK_NULL_HANDLE, [{ stage, layout }])),
      api.vkDestroyPipeline,
    );

    const descriptorPool = gpu.own(
      api.vkCreateDescriptorPool(device, { maxSets: 1, pPoolSizes: [{ type: descriptorType, descriptorCount: 1 }] }),
      api.vkDestroyDescriptorPool,
    );
    const dstSet = only(api.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts: [setLayout] }));
    api.vkUpdateDescriptorSets(device, [
      { dstSet, descriptorType, pBufferInfo: [{ buffer, range: vk.VK_WHOLE_SIZE }] },
    ]);

    gpu.run((commandBuffer) => {
      api.vkCmdBindPipeline(commandBuffer, vk.VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
      api.vkCmdBindDescriptorSets(commandBuffer, vk.VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, [dstSet]);
      api.vkCmdPushConstants(commandBuffer, layout, stageFlags, 0, Uint32Array.of(numbers.length));
      api.vkCmdDispatch(commandBuffer, Math.ceil(numbers.length / WORKGROUP_SIZE), 1, 1);
    });
    // The mapping ends with the memory, so the values are copied out.
    return [...values];
  });
}
