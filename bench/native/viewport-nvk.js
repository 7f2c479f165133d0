/** As `viewport.c`, through nvk. Usage: viewport-nvk.js BATCHES CALLS NVK_FOLDER [nvk's own flags] */
import { createRequire } from "node:module";

const [batches, calls, folder] = process.argv.slice(2);
const nvk = createRequire(import.meta.url)(folder);

const instance = new nvk.VkInstance();
nvk.vkCreateInstance(new nvk.VkInstanceCreateInfo(), null, instance);
const gpu = new nvk.VkPhysicalDevice();
nvk.vkEnumeratePhysicalDevices(instance, { $: 1 }, [gpu]);
const queue = new nvk.VkDeviceQueueCreateInfo({ queueCount: 1, pQueuePriorities: Float32Array.of(1) });
const device = new nvk.VkDevice();
nvk.vkCreateDevice(
  gpu,
  new nvk.VkDeviceCreateInfo({ queueCreateInfoCount: 1, pQueueCreateInfos: [queue] }),
  null,
  device,
);
const commandPool = new nvk.VkCommandPool();
nvk.vkCreateCommandPool(device, new nvk.VkCommandPoolCreateInfo(), null, commandPool);
const commandBuffer = new nvk.VkCommandBuffer();
const allocateInfo = new nvk.VkCommandBufferAllocateInfo({ commandPool, commandBufferCount: 1 });
nvk.vkAllocateCommandBuffers(device, allocateInfo, [commandBuffer]);

const viewports = [new nvk.VkViewport({ x: 0, y: 0, width: 640, height: 480, minDepth: 0, maxDepth: 1 })];
const count = Number(calls);
for (let batch = 0; batch < Number(batches); batch++) {
  nvk.vkBeginCommandBuffer(commandBuffer, new nvk.VkCommandBufferBeginInfo());
  const start = process.hrtime.bigint();
  for (let call = 0; call < count; call++) nvk.vkCmdSetViewport(commandBuffer, 0, 1, viewports);
  console.log(Number(process.hrtime.bigint() - start) / count);
  nvk.vkEndCommandBuffer(commandBuffer);
  nvk.vkResetCommandPool(device, commandPool, 0);
}
