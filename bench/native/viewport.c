/* Prints the nanoseconds that one vkCmdSetViewport takes in each batch. Usage: viewport BATCHES CALLS */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <vulkan/vulkan.h>

#define CHECK(call) \
  if ((call) < 0) return fprintf(stderr, "%s failed\n", #call), 1

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int batches = atoi(argv[1]), calls = atoi(argv[2]);

  VkInstance instance;
  CHECK(vkCreateInstance(&(VkInstanceCreateInfo){VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO}, NULL, &instance));
  VkPhysicalDevice gpu;
  CHECK(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &gpu));
  VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, .queueCount = 1,
                                   .pQueuePriorities = &(float){1}};
  VkDeviceCreateInfo deviceInfo = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, .queueCreateInfoCount = 1,
                                   .pQueueCreateInfos = &queue};
  VkDevice device;
  CHECK(vkCreateDevice(gpu, &deviceInfo, NULL, &device));
  VkCommandPool pool;
  CHECK(vkCreateCommandPool(device, &(VkCommandPoolCreateInfo){VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO}, NULL, &pool));
  VkCommandBufferAllocateInfo allocateInfo = {VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, .commandPool = pool,
                                              .commandBufferCount = 1};
  VkCommandBuffer commandBuffer;
  CHECK(vkAllocateCommandBuffers(device, &allocateInfo, &commandBuffer));

  /* The fastest way that C has: straight to the driver, past the loader. */
  PFN_vkCmdSetViewport setViewport = (PFN_vkCmdSetViewport)vkGetDeviceProcAddr(device, "vkCmdSetViewport");
  VkViewport viewport = {0, 0, 640, 480, 0, 1};
  for (int batch = 0; batch < batches; batch++) {
    CHECK(vkBeginCommandBuffer(commandBuffer, &(VkCommandBufferBeginInfo){VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO}));
    double start = now();
    for (int call = 0; call < calls; call++) setViewport(commandBuffer, 0, 1, &viewport);
    printf("%f\n", (now() - start) / calls);
    CHECK(vkEndCommandBuffer(commandBuffer));
    CHECK(vkResetCommandPool(device, pool, 0));
  }
  return 0;
}
