/** A small API in Vulkan's style, with just enough in it for each construction to have something to speak of. */

import { EMPTY_IR } from "../../src/ir/build.js";
import type { CType, Field, Ir } from "../../src/ir/types.js";

const entity = (name: string, description = "") => ({ name, providedBy: [], summary: "", description });
const table = <T extends { name: string }>(entries: T[]) =>
  Object.fromEntries(entries.map((each) => [each.name, each]));

/** `T a`, `T a[2]`, `T* pA`, `T* pA[count]`, `out T* pA`; a description may follow `//`. */
function field(declaration: string): Field & { offset: null } {
  const [, out, typeName, star, name, size, doc = ""] = /^(out )?(\w+)(\**) (\w+)(?:\[(\w+)\])?(?: \/\/ (.*))?$/.exec(
    declaration,
  )!;
  let type: CType = { kind: "named", name: typeName };
  if (star.length > 1) type = { kind: "pointer", const: true, to: type, extent: { kind: "zeroTerminated" } };
  if (star)
    type = { kind: "pointer", const: !out, to: type, extent: size ? { kind: "counted", by: size } : { kind: "one" } };
  else if (size) type = { kind: "array", of: type, size };
  return { name, type, length: null, optional: true, direction: out ? "out" : "in", doc, offset: null };
}

const fields = (list: string) =>
  list
    .split(";")
    .filter(Boolean)
    .map((each) => field(each.trim()));

const plain = (name: string, members: string, size: number | null = null) => ({
  ...entity(name),
  kind: "struct",
  members: fields(members),
  sType: null,
  extends: [],
  size,
  align: null,
});

const sTypeOf = (name: string) => `VK_STRUCTURE_TYPE_${name.slice(2).toUpperCase()}`;

const typed = (name: string, members: string, head?: string) => ({
  ...plain(name, `VkStructureType sType; void* pNext; ${members}`),
  sType: sTypeOf(name),
  extends: head ? [head] : [],
});

const command = (name: string, params: string, description = "") => ({
  ...entity(name, description),
  returns: { kind: "named", name: "void" },
  params: fields(params),
  successCodes: [],
  errorCodes: [],
  hostSynchronization: [],
  bufferLevels: [],
  renderPassScope: null,
  videoCodingScope: null,
  queueTypes: [],
  commandTypes: [],
  conditionalRendering: null,
});

const create = (kind: string, vendor = "") =>
  command(
    `vkCreate${kind}${vendor}`,
    `VkDevice device; Vk${kind}CreateInfo${vendor}* pCreateInfo; out Vk${kind}${vendor}* pObject`,
  );

const DOCS = { VK_SHADER_STAGE_EARLY_BIT: "It is equivalent to all of these:\n- VK_SHADER_STAGE_VERTEX_BIT" };

function enumeration(name: string, names: string[], value: (index: number) => bigint, kind = "enum", width = 32) {
  const values = Object.fromEntries(names.map((each, index) => [each, String(value(index))]));
  return {
    ...entity(name),
    kind,
    width,
    values,
    enumerators: names.map((each) => ({ name: each, providedBy: [], doc: DOCS[each] ?? "" })),
  };
}

const words = (prefix: string, list: string) => list.split(" ").map((word) => prefix + word);
const values = (name: string, prefix: string, list: string) => enumeration(name, words(prefix, list), BigInt);
const bits = (name: string, prefix: string, list: string, width = 32) =>
  enumeration(name, words(prefix, list), (index) => 1n << BigInt(index), "bits", width);

const STRUCTS = [
  plain("VkExtent3D", "uint32_t width; uint32_t height; uint32_t depth", 12),
  plain("VkSubresource", "VkImageAspectFlags aspectMask; uint32_t mipLevel"),
  plain(
    "VkPiece",
    "int32_t x; uint32_t span; VkDeviceSize size; VkMode mode; VkSubresource subresource; VkBuffer source",
  ),
  plain("VkComponentMapping", "VkComponentSwizzle r; VkComponentSwizzle g; VkComponentSwizzle b; VkComponentSwizzle a"),
  plain("VkMemoryRequirements", "VkDeviceSize size; VkDeviceSize alignment; uint32_t memoryTypeBits"),
  typed(
    "VkWidgetInfo",
    `VkWidgetFlags flags; VkWidgetFlags moreFlags; VkMode mode; VkResolveModeFlagBits resolveMode; VkBool32 eager; uint32_t first; uint32_t last; float scale;
     VkDeviceSize offset; VkDeviceSize range // Or VK_WHOLE_SIZE.; VkDeviceSize address; VkExtent3D extent; VkExtent3D* pLimit; VkFormat format;
     VkBuffer buffer; VkImage image; VkImageView view; VkDeviceMemory memory; VkFence fence; VkVideoSessionKHR videoSession;
     uint32_t pieceCount; VkPiece* pPieces[pieceCount]; uint32_t* pWeights[pieceCount]; uint32_t layoutCount; VkDescriptorSetLayout* pLayouts[layoutCount]`,
  ),
  typed("VkWidgetTintInfo", "uint32_t tint; VkBool32 glossy", "VkWidgetInfo"),
  typed("VkWidgetShadeInfo", "uint32_t tint; uint32_t shade", "VkWidgetInfo"),
  typed(
    "VkBufferCreateInfo",
    "VkBufferCreateFlags flags; VkDeviceSize size; VkBufferUsageFlags usage; VkMode sharingMode",
  ),
  typed("VkBufferUsageFlags2CreateInfo", "VkBufferUsageFlags2 usage", "VkBufferCreateInfo"),
  typed(
    "VkImageCreateInfo",
    "VkImageType imageType; VkFormat format; VkExtent3D extent; uint32_t mipLevels; VkSampleCountFlagBits samples; VkImageUsageFlags usage",
  ),
  typed("VkImageViewCreateInfo", "VkImage image; VkFormat format; VkComponentMapping components"),
  typed("VkMemoryAllocateInfo", "VkDeviceSize allocationSize; uint32_t memoryTypeIndex"),
  typed("VkCommandPoolCreateInfo", "VkCommandPoolCreateFlags flags"),
  typed("VkCommandBufferAllocateInfo", "VkCommandPool commandPool"),
  typed("VkDeviceCreateInfo", "uint32_t count; char** ppEnabledExtensionNames[count]"),
  plain("VkPhysicalDeviceFeatures", "VkBool32 wideWidgets; VkBool32 deepWidgets"),
  plain(
    "VkPhysicalDeviceLimits",
    "uint32_t maxWidgets; uint32_t maxWidgetSize[2]; VkWidgetFlags widgetModes; VkResolveModeFlags resolveModes; VkBool32 fastWidgets",
  ),
  plain("VkAttachmentDescription", "VkFormat format; VkSampleCountFlagBits samples"),
  plain("VkAttachmentReference", "uint32_t attachment"),
  plain(
    "VkSubpassDescription",
    "uint32_t colorCount; VkAttachmentReference* pColorAttachments[colorCount]; VkAttachmentReference* pResolveAttachments[colorCount]",
  ),
  typed(
    "VkRenderPassCreateInfo",
    "uint32_t attachmentCount; VkAttachmentDescription* pAttachments[attachmentCount]; uint32_t subpassCount; VkSubpassDescription* pSubpasses[subpassCount]",
  ),
  typed(
    "VkFramebufferCreateInfo",
    "VkRenderPass renderPass; uint32_t attachmentCount; VkImageView* pAttachments[attachmentCount]",
  ),
  typed("VkRenderingInfo", "uint32_t layerCount"),
  typed("VkRasterInfo", "float lineWidth"),
  plain("VkStageInfo", "VkShaderStageFlagBits stage"),
  typed("VkPipelineDynamicStateCreateInfo", "uint32_t count; VkDynamicState* pDynamicStates[count]"),
  typed(
    "VkGraphicsPipelineCreateInfo",
    "uint32_t stageCount; VkStageInfo* pStages[stageCount]; VkRasterInfo* pRaster; VkPipelineDynamicStateCreateInfo* pDynamicState",
  ),
  typed("VkVideoProfileInfoKHR", "VkVideoCodecOperationFlagBitsKHR videoCodecOperation"),
  typed("VkVideoSessionCreateInfoKHR", "VkVideoProfileInfoKHR* pVideoProfile"),
  typed("VkVideoCapabilitiesKHR", "uint32_t maxSlots"),
];

const ENUMS = [
  enumeration(
    "VkStructureType",
    STRUCTS.flatMap(({ sType }) => sType ?? []),
    BigInt,
  ),
  values("VkMode", "VK_MODE_", "OFF LOW HIGH"),
  values("VkFormat", "VK_FORMAT_", "UNDEFINED R8"),
  values("VkImageType", "VK_IMAGE_TYPE_", "1D 2D 3D"),
  values("VkComponentSwizzle", "VK_COMPONENT_SWIZZLE_", "IDENTITY R G B A"),
  values("VkDescriptorType", "VK_DESCRIPTOR_TYPE_", "SAMPLER TEXTURE"),
  values("VkDynamicState", "VK_DYNAMIC_STATE_", "LINE_WIDTH"),
  values("VkPipelineBindPoint", "VK_PIPELINE_BIND_POINT_", "GRAPHICS"),
  bits("VkWidgetFlagBits", "VK_WIDGET_", "RED_BIT BLUE_BIT TOP_EDGE_BIT LOW_EDGE_BIT"),
  enumeration("VkResolveModeFlagBits", words("VK_RESOLVE_MODE_", "NONE MIN_BIT MAX_BIT"), BigInt, "bits"),
  bits("VkBufferCreateFlagBits", "VK_BUFFER_CREATE_", "SPARSE_BINDING_BIT PROTECTED_BIT"),
  bits("VkBufferUsageFlagBits", "VK_BUFFER_USAGE_", "READ_BIT WRITE_BIT"),
  enumeration("VkBufferUsageFlagBits2", ["VK_BUFFER_USAGE_2_FAR_BIT"], () => 1n << 40n, "bits", 64),
  bits("VkImageUsageFlagBits", "VK_IMAGE_USAGE_", "READ_BIT"),
  bits("VkImageAspectFlagBits", "VK_IMAGE_ASPECT_", "COLOR_BIT"),
  bits("VkSampleCountFlagBits", "VK_SAMPLE_COUNT_", "1_BIT 2_BIT"),
  bits("VkCommandPoolCreateFlagBits", "VK_COMMAND_POOL_CREATE_", "PROTECTED_BIT"),
  bits("VkFormatFeatureFlagBits", "VK_FORMAT_FEATURE_", "BLIT_BIT VERTEX_BUFFER_BIT"),
  bits("VkQueueFlagBits", "VK_QUEUE_", "GRAPHICS_BIT COMPUTE_BIT"),
  bits("VkShaderStageFlagBits", "VK_SHADER_STAGE_", "VERTEX_BIT GEOMETRY_BIT EARLY_BIT"),
  bits("VkMemoryPropertyFlagBits", "VK_MEMORY_PROPERTY_", "FAST_BIT"),
  bits("VkVideoCodecOperationFlagBitsKHR", "VK_VIDEO_CODEC_OPERATION_", "DECODE_A_BIT_KHR ENCODE_A_BIT_KHR"),
];

const COMMANDS = [
  ...["Buffer", "Image", "ImageView", "CommandPool", "RenderPass", "Framebuffer"].map((kind) => create(kind)),
  create("VideoSession", "KHR"),
  command("vkCreateDevice", "VkPhysicalDevice physicalDevice; VkDeviceCreateInfo* pCreateInfo; out VkDevice* pDevice"),
  command(
    "vkCreateGraphicsPipelines",
    "VkDevice device; VkGraphicsPipelineCreateInfo* pCreateInfo; out VkPipeline* pPipeline",
  ),
  command("vkAllocateMemory", "VkDevice device; VkMemoryAllocateInfo* pInfo; out VkDeviceMemory* pMemory"),
  command(
    "vkAllocateCommandBuffers",
    "VkDevice device; VkCommandBufferAllocateInfo* pInfo; out VkCommandBuffer* pBuffers",
  ),
  command("vkDestroyBuffer", "VkDevice device; VkBuffer buffer; void* pAllocator"),
  command("vkGetBufferMemoryRequirements", "VkDevice device; VkBuffer buffer; out VkMemoryRequirements* pRequirements"),
  command(
    "vkGetPhysicalDeviceQueueFamilyProperties",
    "VkPhysicalDevice physicalDevice; uint32_t family; out uint32_t* pQueueFamilyPropertyCount",
  ),
  command("vkGetPhysicalDeviceVideoCapabilitiesKHR", "VkPhysicalDevice physicalDevice"),
  command("vkMakeWidget", "VkDevice device; VkWidgetInfo* pInfo; uint32_t deviceMask"),
  command("vkCmdDraw", "VkCommandBuffer commandBuffer; uint32_t vertexCount"),
  command("vkCmdBeginRendering", "VkCommandBuffer commandBuffer; VkRenderingInfo* pRenderingInfo"),
  command("vkCmdEndRendering", "VkCommandBuffer commandBuffer"),
  command("vkCmdBeginWidgetPass", "VkCommandBuffer commandBuffer"),
  command("vkCmdEndWidgetPass", "VkCommandBuffer commandBuffer"),
  command(
    "vkCmdSetLineWidth",
    "VkCommandBuffer commandBuffer; float lineWidth",
    "This command sets a width under VK_DYNAMIC_STATE_LINE_WIDTH. Otherwise, it is specified by VkRasterInfo::lineWidth.",
  ),
];

const HANDLES =
  "PhysicalDevice Device Buffer Image ImageView DeviceMemory Fence CommandPool CommandBuffer RenderPass Framebuffer Pipeline DescriptorSetLayout VideoSessionKHR";

export const SMALL_API = {
  ...EMPTY_IR,
  structs: table(STRUCTS),
  enums: table(ENUMS),
  commands: table(COMMANDS),
  flags: table(
    ENUMS.filter(({ kind }) => kind === "bits").map(({ name, width }) => ({
      ...entity(name.replace("FlagBits", "Flags")),
      width,
      bits: name,
    })),
  ),
  handles: table(words("Vk", HANDLES).map((name) => ({ ...entity(name), dispatchable: false }))),
  baseTypes: table([
    { ...entity("VkBool32"), type: { kind: "named", name: "uint32_t" } },
    { ...entity("VkDeviceSize"), type: { kind: "named", name: "uint64_t" } },
  ]),
  constants: table([
    { ...entity("VK_WHOLE_SIZE"), type: "uint64", value: "18446744073709551615" },
    { ...entity("VK_ATTACHMENT_UNUSED"), type: "uint32", value: "4294967295" },
  ]),
  extensions: table([
    { ...entity("VK_EXT_widgets"), type: "device", number: 1, revision: 1, dependencies: [], promotedTo: null },
  ]),
} as Ir;
