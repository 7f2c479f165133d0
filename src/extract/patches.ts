/** Facts that the pages lack, each with the reason why it cannot be read from them. Nothing else belongs here. */
import type { Extent, Field, Table } from "../ir/types.js";

export interface FieldPatch {
  /** `owner.field` */
  readonly fields: readonly string[];
  readonly reason: string;
  /** Of the outermost pointer. */
  readonly extent?: Extent;
  readonly selectedBy?: Field["selectedBy"];
  readonly direction?: Field["direction"];
  readonly optional?: true;
  /** Only some dialects or releases lack the fact, so a page that states it does not make the patch stale. */
  readonly someInputs?: true;
}

export interface DeclarationPatch {
  readonly reason: string;
  /** Each declaration is added only where the input uses its name, or has its page, and does not define it. */
  readonly code: string;
}

export interface ChainPatch {
  readonly reason: string;
  readonly parent: string;
  readonly children: RegExp;
  /** Only the children that extend this too. */
  readonly alsoExtends?: string;
}

const descriptorTypes = (...types: string[]) => ({
  member: "descriptorType",
  values: types.map((type) => `VK_DESCRIPTOR_TYPE_${type}`),
});

const WRITE_REASON = "The page says only that the descriptor type decides which of the three arrays is read.";

export const FIELD_PATCHES: readonly FieldPatch[] = [
  {
    fields: ["VkWriteDescriptorSet.pImageInfo"],
    reason: WRITE_REASON,
    selectedBy: descriptorTypes(
      "BLOCK_MATCH_IMAGE_QCOM",
      "COMBINED_IMAGE_SAMPLER",
      "INPUT_ATTACHMENT",
      "SAMPLED_IMAGE",
      "SAMPLER",
      "SAMPLE_WEIGHT_IMAGE_QCOM",
      "STORAGE_IMAGE",
    ),
  },
  {
    fields: ["VkWriteDescriptorSet.pTexelBufferView"],
    reason: WRITE_REASON,
    selectedBy: descriptorTypes("STORAGE_TEXEL_BUFFER", "UNIFORM_TEXEL_BUFFER"),
  },
  {
    fields: ["VkPipelineMultisampleStateCreateInfo.pSampleMask"],
    reason: "Only the chapter on multisampling gives the length, and says that it may be null.",
    optional: true,
    extent: { kind: "divided", by: "rasterizationSamples", divisor: 32 },
  },
  {
    fields: ["vkCmdSetSampleMaskEXT.pSampleMask"],
    reason: "The length is a formula, which the Markdown export drops.",
    someInputs: true,
    extent: { kind: "divided", by: "samples", divisor: 32 },
  },
  {
    fields: ["VkAccelerationStructureVersionInfoKHR.pVersionData", "VkMicromapVersionInfoEXT.pVersionData"],
    reason: "The length, two UUIDs, is a formula, which the Markdown export drops.",
    someInputs: true,
    extent: { kind: "fixed", count: 32 },
  },
  {
    fields: [
      "VkClusterAccelerationStructureOpInputNV.pClustersBottomLevel",
      "VkClusterAccelerationStructureOpInputNV.pMoveObjects",
      "VkClusterAccelerationStructureOpInputNV.pTriangleClusters",
      "VkDataGraphProcessingEngineCreateInfoARM.pProcessingEngines",
      "VkImageCompressionControlEXT.pFixedRateFlags",
      "VkPipelineBinaryDataKHR.pData",
      "VkRenderPassPerformanceCountersByRegionBeginInfoARM.pCounterIndices",
    ],
    reason: "The driver only reads these, but their declarations lack `const`.",
    direction: "in",
  },
  {
    fields: ["VkConvertCooperativeVectorMatrixInfoNV.pDstSize"],
    reason: "The driver reads this size as well as writing it, but it counts no array in the declaration.",
    direction: "inout",
  },
];

export const DECLARATION_PATCHES: readonly DeclarationPatch[] = [
  {
    reason: "The Markdown export cuts a listing off at its first `<`.",
    code: `
      // Provided by VK_VERSION_1_0
      #define VK_MAKE_API_VERSION(variant, major, minor, patch) variant << 29 | major << 22 | minor << 12 | patch
      // Provided by VK_VERSION_1_0
      #define VK_MAKE_VERSION(major, minor, patch) major << 22 | minor << 12 | patch`,
  },
  {
    reason: "Older releases use these as array sizes, but have no pages for them.",
    code: `
      // Provided by VK_KHR_video_decode_av1
      #define VK_MAX_VIDEO_AV1_REFERENCES_PER_FRAME_KHR 7U
      // Provided by VK_KHR_video_decode_vp9
      #define VK_MAX_VIDEO_VP9_REFERENCES_PER_FRAME_KHR 3U
      // Provided by VK_ARM_data_graph
      #define VK_MAX_PHYSICAL_DEVICE_DATA_GRAPH_OPERATION_SET_NAME_SIZE_ARM 128U`,
  },
  {
    reason: "Window systems define these in their own headers. A struct that holds one has no layout without its size.",
    code: `
      typedef uint64_t Window; typedef uint64_t VisualID; typedef uint64_t RROutput;
      typedef uint32_t xcb_window_t; typedef uint32_t xcb_visualid_t;
      typedef void* HANDLE; typedef void* HINSTANCE; typedef void* HMONITOR; typedef void* HWND;
      typedef const uint16_t* LPCWSTR; typedef uint32_t DWORD; typedef uint32_t zx_handle_t;`,
  },
  {
    reason: "Window systems define these, and no page ever will: they are opaque by design, not for want of input.",
    code: `
      struct Display; struct xcb_connection_t; struct wl_display; struct wl_surface; struct SECURITY_ATTRIBUTES;
      struct IDirectFB; struct IDirectFBSurface; struct GgpFrameToken; struct GgpStreamDescriptor;
      struct _screen_buffer; struct _screen_context; struct _screen_window; struct ubm_device; struct ubm_surface;`,
  },
  {
    reason: "These enumerations of the video headers have no pages, and Vulkan's own structs hold them by value.",
    code: `
      typedef int32_t StdVideoH264ProfileIdc; typedef int32_t StdVideoH264LevelIdc;
      typedef int32_t StdVideoH265ProfileIdc; typedef int32_t StdVideoH265LevelIdc;
      typedef int32_t StdVideoAV1Profile; typedef int32_t StdVideoAV1Level;
      typedef int32_t StdVideoVP9Profile; typedef int32_t StdVideoVP9Level;`,
  },
];

const CHAIN_REASON = "Older releases have no Structure Chaining box, and this struct has no rule about its chain.";

export const CHAIN_PATCHES: readonly ChainPatch[] = [
  {
    reason: CHAIN_REASON,
    parent: "VkPhysicalDeviceFeatures2",
    children: /^VkPhysicalDevice\w+Features[A-Z]*$/,
    alsoExtends: "VkDeviceCreateInfo",
  },
  {
    reason: CHAIN_REASON,
    parent: "VkVideoProfileInfoKHR",
    children: /^VkVideo(De|En)code((Usage|[A-Z]+\d+Profile)InfoKHR|ProfileRgbConversionInfoVALVE)$/,
  },
  {
    reason: CHAIN_REASON,
    parent: "VkShaderModuleCreateInfo",
    children: /^Vk(ValidationFeatures|ShaderModuleValidationCacheCreateInfo)EXT$/,
  },
  {
    reason: CHAIN_REASON,
    parent: "VkGeneratedCommandsInfoEXT",
    children: /^VkGeneratedCommands(Pipeline|Shader)InfoEXT$/,
  },
  {
    reason: CHAIN_REASON,
    parent: "VkPhysicalDeviceClusterCullingShaderFeaturesHUAWEI",
    children: /^VkPhysicalDeviceClusterCullingShaderVrsFeaturesHUAWEI$/,
  },
  {
    reason: CHAIN_REASON,
    parent: "VkAccelerationStructureDenseGeometryFormatTrianglesDataAMDX",
    children: /^VkAccelerationStructureTrianglesOpacityMicromapEXT$/,
  },
];

/** Older pages name a queue type by a word. These are the words that do not spell their enumerator. */
export const QUEUE_WORDS: Table<string> = {
  SPARSEBINDING: "VK_QUEUE_SPARSE_BINDING_BIT",
  DECODE: "VK_QUEUE_VIDEO_DECODE_BIT_KHR",
  ENCODE: "VK_QUEUE_VIDEO_ENCODE_BIT_KHR",
  OPTICALFLOW: "VK_QUEUE_OPTICAL_FLOW_BIT_NV",
  DATAGRAPH: "VK_QUEUE_DATA_GRAPH_BIT_ARM",
};
