import { AREA, binding, DEPTH_STENCIL, PIPELINE_STATE, RGBA, VIEWPORT } from "./kit.js";

export const pipelines = {
  profiles: ["full", "bare"],
  play({ api, trial, device, spirv, stage, layout, setLayout, simplePass, isFull }) {
    const create = (info) => api.vkCreateGraphicsPipelines(device, 0n, [info]);
    const pStages = [stage("vert"), stage("frag")];
    const base = { ...PIPELINE_STATE, pStages, layout: layout(), renderPass: simplePass().renderPass };
    simplePass({ samples: "4" });
    const computeLayout = layout([setLayout([binding(0, "STORAGE_BUFFER")])]);
    const pSpecializationInfo = {
      pMapEntries: [{ size: 4 }, { constantID: 1, offset: 4, size: 4 }],
      pData: new Uint8Array(8),
    };
    const compute = { stage: { ...stage("comp"), pSpecializationInfo }, layout: computeLayout, basePipelineIndex: -1 };

    trial(() => api.vkCreateShaderModule(device, { pCode: spirv("frag") }));
    trial(() => api.vkCreatePipelineCache(device, {}));
    trial(() => api.vkCreateComputePipelines(device, 0n, [compute]));
    trial(() => create({ ...base, pDynamicState: { pDynamicStates: ["BLEND_CONSTANTS"] } }));
    const formats = {
      pColorAttachmentFormats: [RGBA],
      depthAttachmentFormat: DEPTH_STENCIL,
      stencilAttachmentFormat: DEPTH_STENCIL,
    };
    trial(() =>
      create({
        ...base,
        pNext: [{ sType: "VkPipelineRenderingCreateInfo", ...formats }],
        renderPass: 0n,
        pMultisampleState: { rasterizationSamples: "4", sampleShadingEnable: isFull },
        pDepthStencilState: { depthTestEnable: true, maxDepthBounds: 1 },
        pColorBlendState: { pAttachments: [{ blendEnable: true, colorWriteMask: "R" }] },
      }),
    );
    if (!isFull) return;
    const size = { sType: "VkPipelineShaderStageRequiredSubgroupSizeCreateInfo", requiredSubgroupSize: 8 };
    trial(() => api.vkCreateComputePipelines(device, 0n, [{ ...compute, stage: { ...compute.stage, pNext: [size] } }]));
  },
};

export const extendedPipelines = {
  profiles: ["full"],
  play({ api, trial, device, stage, layout, simplePass }) {
    const create = (info) => api.vkCreateGraphicsPipelines(device, 0n, [info]);
    const [vert, tesc, tese, geom, frag] = ["vert", "tesc", "tese", "geom", "frag"].map(stage);
    const base = { ...PIPELINE_STATE, layout: layout(), renderPass: simplePass().renderPass };
    const divisors = { sType: "VkPipelineVertexInputDivisorStateCreateInfo", pVertexBindingDivisors: [{ divisor: 2 }] };
    const lines = {
      sType: "VkPipelineRasterizationLineStateCreateInfo",
      lineRasterizationMode: "BRESENHAM",
      stippledLineEnable: true,
      lineStippleFactor: 1,
    };
    trial(() =>
      create({
        ...base,
        pStages: [vert, tesc, tese, geom],
        pInputAssemblyState: { topology: "PATCH_LIST" },
        pTessellationState: { patchControlPoints: 3 },
        pVertexInputState: {
          pNext: [divisors],
          pVertexBindingDescriptions: [{ stride: 16, inputRate: "INSTANCE" }, { binding: 1 }],
          pVertexAttributeDescriptions: [{ format: "R32G32B32A32_SFLOAT" }, { location: 1, binding: 1, format: RGBA }],
        },
        pRasterizationState: {
          lineWidth: 1,
          pNext: [lines, { sType: "VkPipelineRasterizationStateStreamCreateInfoEXT" }],
        },

        pViewportState: {},
        pColorBlendState: {
          ...base.pColorBlendState,
          pNext: [{ sType: "VkPipelineColorWriteCreateInfoEXT", pColorWriteEnables: [true] }],
        },
        pDynamicState: { pDynamicStates: ["VIEWPORT_WITH_COUNT", "SCISSOR_WITH_COUNT", "CULL_MODE"] },
      }),
    );
    const part = (flags: string, state) => ({
      pNext: [{ sType: "VkGraphicsPipelineLibraryCreateInfoEXT", flags }],
      ...{
        flags: "LIBRARY",
        pMultisampleState: base.pMultisampleState,
        layout: base.layout,
        renderPass: base.renderPass,
        basePipelineIndex: -1,
      },
      ...state,
    });
    const { pVertexInputState, pInputAssemblyState, pViewportState, pRasterizationState, pColorBlendState } = base;
    const parts = [
      part("VERTEX_INPUT_INTERFACE", { pVertexInputState, pInputAssemblyState }),
      part("PRE_RASTERIZATION_SHADERS", { pStages: [vert], pViewportState, pRasterizationState }),
      part("FRAGMENT_SHADER", { pStages: [frag], pDepthStencilState: {} }),
      part("FRAGMENT_OUTPUT_INTERFACE", { pColorBlendState }),
    ];
    const pLibraries = parts.flatMap(create);
    trial(() => create(parts[1]));
    const pNext = [{ sType: "VkPipelineLibraryCreateInfoKHR", pLibraries }];
    trial(() =>
      create({
        pNext,
        pMultisampleState: base.pMultisampleState,
        layout: base.layout,
        renderPass: base.renderPass,
        basePipelineIndex: -1,
      }),
    );
  },
};

/** Each dynamic state, with a command that sets it and that command's inputs. */
export const CORE_STATES = {
  VIEWPORT: ["SetViewport", 0, [VIEWPORT]],
  SCISSOR: ["SetScissor", 0, [AREA]],
  LINE_WIDTH: ["SetLineWidth", 1],
  DEPTH_BIAS: ["SetDepthBias", 0, 0, 0],
  BLEND_CONSTANTS: ["SetBlendConstants", [0, 0, 0, 0]],
  DEPTH_BOUNDS: ["SetDepthBounds", 0, 1],
  STENCIL_COMPARE_MASK: ["SetStencilCompareMask", "FRONT_AND_BACK", 1],
  STENCIL_WRITE_MASK: ["SetStencilWriteMask", "FRONT_AND_BACK", 1],
  STENCIL_REFERENCE: ["SetStencilReference", "FRONT_AND_BACK", 1],
};

export const EXTENDED_STATES = {
  VIEWPORT_WITH_COUNT: ["SetViewportWithCount", [VIEWPORT]],
  SCISSOR_WITH_COUNT: ["SetScissorWithCount", [AREA]],
  CULL_MODE: ["SetCullMode", "BACK"],
  FRONT_FACE: ["SetFrontFace", "CLOCKWISE"],
  PRIMITIVE_TOPOLOGY: ["SetPrimitiveTopology", "TRIANGLE_STRIP"],
  DEPTH_TEST_ENABLE: ["SetDepthTestEnable", true],
  DEPTH_WRITE_ENABLE: ["SetDepthWriteEnable", true],
  DEPTH_COMPARE_OP: ["SetDepthCompareOp", "LESS"],
  DEPTH_BOUNDS_TEST_ENABLE: ["SetDepthBoundsTestEnable", false],
  STENCIL_TEST_ENABLE: ["SetStencilTestEnable", true],
  STENCIL_OP: ["SetStencilOp", "FRONT_AND_BACK", "KEEP", "KEEP", "KEEP", "LESS"],
  RASTERIZER_DISCARD_ENABLE: ["SetRasterizerDiscardEnable", false],
  DEPTH_BIAS_ENABLE: ["SetDepthBiasEnable", true],
  PRIMITIVE_RESTART_ENABLE: ["SetPrimitiveRestartEnable", false],
};

export const OPTIONAL_STATES = {
  LOGIC_OP: ["SetLogicOpEXT", "COPY"],
  LINE_STIPPLE: ["SetLineStippleEXT", 1, 1],
  COLOR_WRITE_ENABLE: ["SetColorWriteEnableEXT", [true]],
  VERTEX_INPUT: ["SetVertexInputEXT", [{ stride: 16, divisor: 1 }], [{ format: "R32G32B32A32_SFLOAT" }]],
  DEPTH_CLAMP_ENABLE: ["SetDepthClampEnableEXT", false],
  POLYGON_MODE: ["SetPolygonModeEXT", "FILL"],
  RASTERIZATION_SAMPLES: ["SetRasterizationSamplesEXT", "1"],
  SAMPLE_MASK: ["SetSampleMaskEXT", "1", [1]],
  ALPHA_TO_COVERAGE_ENABLE: ["SetAlphaToCoverageEnableEXT", false],
  ALPHA_TO_ONE_ENABLE: ["SetAlphaToOneEnableEXT", false],
  LOGIC_OP_ENABLE: ["SetLogicOpEnableEXT", true],
  COLOR_BLEND_ENABLE: ["SetColorBlendEnableEXT", 0, [true]],
  COLOR_BLEND_EQUATION: ["SetColorBlendEquationEXT", 0, [{}]],
  COLOR_WRITE_MASK: ["SetColorWriteMaskEXT", 0, ["R"]],
  DEPTH_CLIP_ENABLE: ["SetDepthClipEnableEXT", true],
  PROVOKING_VERTEX_MODE: ["SetProvokingVertexModeEXT", "FIRST_VERTEX"],
  LINE_RASTERIZATION_MODE: ["SetLineRasterizationModeEXT", "DEFAULT"],
  LINE_STIPPLE_ENABLE: ["SetLineStippleEnableEXT", false],
  DEPTH_CLIP_NEGATIVE_ONE_TO_ONE: ["SetDepthClipNegativeOneToOneEXT", false],
};

export const dynamicState = {
  profiles: ["full", "bare", "old"],
  play({ trial, record, isOld, isFull }) {
    const states = { ...CORE_STATES, ...(!isOld && EXTENDED_STATES), ...(isFull && OPTIONAL_STATES) };
    for (const [name, ...inputs] of Object.values(states)) trial(() => record()[name](...inputs));
    if (isFull) trial(() => record().SetPatchControlPointsEXT(3));
    if (!isOld) trial(() => record().SetDeviceMask(1));
  },
};
