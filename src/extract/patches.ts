/** Facts that the pages lack, each with the reason why it cannot be read from them. Nothing else belongs here. */
import type { Extent, Field, Table } from "../ir/types.js";

export interface FieldPatch {
  /** `owner.field` */
  readonly fields: readonly string[];
  readonly reason: string;
  /** Of the outermost pointer. */
  readonly extent?: Extent;
  readonly selectedBy?: Field["selectedBy"];
}

export interface DeclarationPatch {
  readonly reason: string;
  /** Each declaration is added only where the input uses its name, or has its page, and does not define it. */
  readonly code: string;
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
    reason: "The length is a formula, which the published pages drop.",
    extent: { kind: "divided", by: "rasterizationSamples", divisor: 32 },
  },
  {
    fields: ["vkCmdSetSampleMaskEXT.pSampleMask"],
    reason: "The length is a formula, which the published pages drop.",
    extent: { kind: "divided", by: "samples", divisor: 32 },
  },
  {
    fields: ["VkAccelerationStructureVersionInfoKHR.pVersionData", "VkMicromapVersionInfoEXT.pVersionData"],
    reason: "The length, two UUIDs, is a formula, which the published pages drop.",
    extent: { kind: "fixed", count: 32 },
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
    reason: "Window systems define these in their own headers. A struct that holds one has no layout without its size.",
    code: `
      typedef uint64_t Window; typedef uint64_t VisualID; typedef uint64_t RROutput;
      typedef uint32_t xcb_window_t; typedef uint32_t xcb_visualid_t;
      typedef void* HANDLE; typedef void* HINSTANCE; typedef void* HMONITOR; typedef void* HWND;
      typedef const uint16_t* LPCWSTR; typedef uint32_t DWORD; typedef uint32_t zx_handle_t;`,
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

/** Older pages name a queue type by a word. These are the words that do not spell their enumerator. */
export const QUEUE_WORDS: Table<string> = {
  SPARSEBINDING: "VK_QUEUE_SPARSE_BINDING_BIT",
  DECODE: "VK_QUEUE_VIDEO_DECODE_BIT_KHR",
  ENCODE: "VK_QUEUE_VIDEO_ENCODE_BIT_KHR",
  OPTICALFLOW: "VK_QUEUE_OPTICAL_FLOW_BIT_NV",
  DATAGRAPH: "VK_QUEUE_DATA_GRAPH_BIT_ARM",
};
