/** The device that is simulated when no profile is given. It resembles no real one. */
import type { Format } from "../../model/format.js";
import type { Fields } from "../../model/types.js";
import type { Capabilities } from "./read.js";

const EXTENSIONS = `
  EXT_color_write_enable EXT_conditional_rendering EXT_depth_clip_control EXT_depth_clip_enable
  EXT_depth_range_unrestricted EXT_extended_dynamic_state EXT_extended_dynamic_state2 EXT_extended_dynamic_state3
  EXT_graphics_pipeline_library EXT_host_image_copy EXT_host_query_reset EXT_multi_draw EXT_private_data
  EXT_sample_locations EXT_shader_object EXT_vertex_input_dynamic_state KHR_bind_memory2 KHR_buffer_device_address
  KHR_copy_commands2 KHR_create_renderpass2 KHR_dedicated_allocation KHR_depth_stencil_resolve
  KHR_device_address_commands KHR_dynamic_rendering KHR_format_feature_flags2 KHR_get_memory_requirements2
  KHR_imageless_framebuffer KHR_maintenance1 KHR_maintenance2 KHR_maintenance3 KHR_maintenance4 KHR_maintenance5
  KHR_maintenance6 KHR_map_memory2 KHR_multiview KHR_pipeline_library KHR_push_descriptor KHR_synchronization2
  KHR_timeline_semaphore NV_shading_rate_image`;

/** It has every feature of its version and extensions, but for these. */
export const BUILT_IN_LACKS = /^sparse|^protectedMemory$|ProtectedAccess$|^shaderResourceResidency$|CaptureReplay$/;

const SAMPLE_COUNTS = 1 | 2 | 4 | 8 | 16;
/** Bits of `VkQueueFlags`, which an input of a few pages may not define. */
const [GRAPHICS, COMPUTE, TRANSFER] = [1, 2, 4];
const ONE_TEXEL = { width: 1, height: 1, depth: 1 };

const queueFamily = (queueCount: number, queueFlags: number) => ({
  VkQueueFamilyProperties: {
    queueFlags,
    queueCount,
    timestampValidBits: 64,
    minImageTransferGranularity: ONE_TEXEL,
  },
});

export const BUILT_IN_LIMITS = {
  maxImageDimension1D: 16384,
  maxImageDimension2D: 16384,
  maxImageDimension3D: 2048,
  maxImageDimensionCube: 16384,
  maxImageArrayLayers: 2048,
  maxUniformBufferRange: 65536,
  maxPushConstantsSize: 256,
  bufferImageGranularity: 64,
  maxBoundDescriptorSets: 8,
  maxPerStageDescriptorUniformBuffers: 15,
  maxPerStageResources: 200,
  maxDescriptorSetUniformBuffers: 90,
  maxDescriptorSetStorageBuffers: 96,
  maxDescriptorSetStorageImages: 144,
  maxFragmentOutputAttachments: 8,
  maxFragmentCombinedOutputResources: 16,
  maxComputeWorkGroupInvocations: 1024,
  maxComputeWorkGroupSize: [1024, 1024, 64],
  subPixelPrecisionBits: 8,
  subTexelPrecisionBits: 8,
  mipmapPrecisionBits: 6,
  maxSamplerLodBias: 14,
  maxViewportDimensions: [16384, 16384],
  viewportBoundsRange: [-32768, 32767],
  maxFramebufferWidth: 16384,
  maxFramebufferHeight: 16384,
  maxColorAttachments: 8,
  framebufferColorSampleCounts: SAMPLE_COUNTS,
  framebufferDepthSampleCounts: SAMPLE_COUNTS,
  framebufferStencilSampleCounts: SAMPLE_COUNTS,
  framebufferNoAttachmentsSampleCounts: SAMPLE_COUNTS,
  sampledImageColorSampleCounts: SAMPLE_COUNTS,
  sampledImageIntegerSampleCounts: SAMPLE_COUNTS,
  sampledImageDepthSampleCounts: SAMPLE_COUNTS,
  sampledImageStencilSampleCounts: SAMPLE_COUNTS,
  storageImageSampleCounts: SAMPLE_COUNTS,
  timestampComputeAndGraphics: true,
  pointSizeRange: [1, 256],
  pointSizeGranularity: 0.125,
  lineWidthGranularity: 0.5,
  strictLines: true,
  standardSampleLocations: true,
  nonCoherentAtomSize: 64,
};

export const BUILT_IN: Capabilities = {
  name: "vkrefgen simulator",
  apiVersion: "1.4.0",
  extensions: Object.fromEntries(Array.from(EXTENSIONS.matchAll(/\w+/g), ([name]) => [`VK_${name}`, null])),
  // Multisampling's own features are named, so that they exist when the input has no page for their structs.
  features: {
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT: {
      extendedDynamicState3RasterizationSamples: true,
      extendedDynamicState3SampleLocationsEnable: true,
      extendedDynamicState3SampleMask: true,
    },
    VkPhysicalDeviceShaderObjectFeaturesEXT: { shaderObject: true },
    VkPhysicalDeviceShadingRateImageFeaturesNV: { shadingRateImage: true, shadingRateCoarseSampleOrder: true },
  },
  properties: {
    VkPhysicalDeviceProperties: { deviceType: "VK_PHYSICAL_DEVICE_TYPE_CPU", limits: BUILT_IN_LIMITS },
    VkPhysicalDeviceVulkan12Properties: { framebufferIntegerColorSampleCounts: SAMPLE_COUNTS },
    VkPhysicalDeviceSampleLocationsPropertiesEXT: {
      sampleLocationSampleCounts: 1 | 2 | 4 | 8,
      maxSampleLocationGridSize: { width: 4, height: 4 },
      sampleLocationCoordinateRange: [0, 0.9375],
      sampleLocationSubPixelBits: 4,
      variableSampleLocations: true,
    },
    VkPhysicalDeviceShadingRateImagePropertiesNV: {
      shadingRateTexelSize: { width: 16, height: 16 },
      shadingRatePaletteSize: 16,
      shadingRateMaxCoarseSamples: 16,
    },
    VkPhysicalDeviceShaderObjectPropertiesEXT: { shaderBinaryUUID: [], shaderBinaryVersion: 1 },
    VkPhysicalDeviceMultiDrawPropertiesEXT: { maxMultiDrawCount: 1024 },
  },
  formats: {},
  queueFamilies: [
    queueFamily(4, GRAPHICS | COMPUTE | TRANSFER),
    queueFamily(2, COMPUTE | TRANSFER),
    queueFamily(1, TRANSFER),
  ],
};

/** What can be done with a format follows from its kind. */
export function builtInFormat({ components, compressed, chroma }: Format): Fields {
  const has = (pattern: RegExp) => components.some(({ name, numeric }) => pattern.test(`${name} ${numeric}`));
  const isDepthStencil = has(/^[DS] /);
  const isColor = !isDepthStencil && !compressed && !chroma;
  const isFilterable = !has(/INT$/) || has(/^D /);
  const isStorable = isColor && !has(/SRGB$/);
  const image = {
    TRANSFER_SRC: true,
    TRANSFER_DST: true,
    SAMPLED_IMAGE: true,
    SAMPLED_IMAGE_FILTER_LINEAR: isFilterable,
    BLIT_SRC: !chroma,
    BLIT_DST: isColor || isDepthStencil,
    COLOR_ATTACHMENT: isColor,
    COLOR_ATTACHMENT_BLEND: isColor && isFilterable,
    DEPTH_STENCIL_ATTACHMENT: isDepthStencil,
    STORAGE_IMAGE: isStorable,
    STORAGE_IMAGE_ATOMIC: isColor && !isFilterable && components.length === 1 && components[0]?.bits === 32,
    MIDPOINT_CHROMA_SAMPLES: chroma !== undefined,
  };
  const buffer = {
    VERTEX_BUFFER: isStorable,
    UNIFORM_TEXEL_BUFFER: isStorable,
    STORAGE_TEXEL_BUFFER: isStorable,
    STORAGE_TEXEL_BUFFER_ATOMIC: image.STORAGE_IMAGE_ATOMIC,
  };
  const struct = (prefix: string, extra: string[]) => {
    const bits = (uses: Fields) => Object.keys(uses).flatMap((use) => (uses[use] ? `${prefix}_${use}_BIT` : []));
    const optimalTilingFeatures = [...bits(image), ...extra];
    const linearTilingFeatures = isColor ? optimalTilingFeatures : [];
    return { linearTilingFeatures, optimalTilingFeatures, bufferFeatures: bits(buffer) };
  };
  return {
    VkFormatProperties: struct("VK_FORMAT_FEATURE", []),
    VkFormatProperties3: struct("VK_FORMAT_FEATURE_2", ["VK_FORMAT_FEATURE_2_HOST_IMAGE_TRANSFER_BIT"]),
  };
}
