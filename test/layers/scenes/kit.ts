/** Short ways to make the objects that scenes need. */

export const RGBA = "R8G8B8A8_UNORM";
export const DEPTH_STENCIL = "D24_UNORM_S8_UINT";
export const TRANSFER = "TRANSFER_SRC|TRANSFER_DST";
export const AREA = { offset: { x: 0, y: 0 }, extent: { width: 32, height: 32 } };
export const VIEWPORT = { width: 32, height: 32, maxDepth: 1 };

export const extent = (width: number, height = 1, depth = 1) => ({ width, height, depth });
export const layers = (aspectMask = "COLOR") => ({ aspectMask, layerCount: 1 });
export const range = (aspectMask = "COLOR") => ({ ...layers(aspectMask), levelCount: 1 });

export const imageInfo = (changes = {}) => ({
  imageType: "2D",
  format: RGBA,
  extent: extent(32, 32),
  mipLevels: 1,
  arrayLayers: 1,
  samples: "1",
  usage: TRANSFER,
  ...changes,
});

const STAGES = {
  vert: "VERTEX",
  tesc: "TESSELLATION_CONTROL",
  tese: "TESSELLATION_EVALUATION",
  geom: "GEOMETRY",
  frag: "FRAGMENT",
  comp: "COMPUTE",
};

export function kit({ api, trial, profile, spirv, physicalDevice, device }) {
  const commandPool = api.vkCreateCommandPool(device, { flags: "RESET_COMMAND_BUFFER" });
  const allocate = (level = "PRIMARY") =>
    api.vkAllocateCommandBuffers(device, { commandPool, level, commandBufferCount: 1 })[0];
  const commandBuffer = allocate();
  const memory = (allocationSize, pNext = []) => api.vkAllocateMemory(device, { allocationSize, pNext });

  function buffer(usage: string, size = 4096) {
    const made = api.vkCreateBuffer(device, { size, usage });
    api.vkBindBufferMemory(device, made, memory(api.vkGetBufferMemoryRequirements(device, made).size), 0);
    return made;
  }

  function image(changes = {}) {
    const made = api.vkCreateImage(device, imageInfo(changes));
    api.vkBindImageMemory(device, made, memory(api.vkGetImageMemoryRequirements(device, made).size), 0);
    return made;
  }

  /** A view of a new image. */
  function view(usage: string, changes = {}, viewChanges = {}) {
    const { format } = imageInfo(changes);
    const aspect = format === DEPTH_STENCIL ? "DEPTH|STENCIL" : format.startsWith("D") ? "DEPTH" : "COLOR";
    const subresourceRange = { ...range(aspect), layerCount: changes.arrayLayers ?? 1 };
    const viewType = changes.arrayLayers ? "2D_ARRAY" : "2D";
    const info = { image: image({ usage, ...changes }), viewType, format, subresourceRange, ...viewChanges };
    return api.vkCreateImageView(device, info);
  }

  /** Begins the scene's command buffer afresh, and gives its commands without their prefix and first parameter. */
  function record(target = commandBuffer, beginInfo = {}) {
    api.vkResetCommandBuffer(target, 0);
    api.vkBeginCommandBuffer(target, beginInfo);
    return new Proxy({}, { get: (_target, name: string) => api[`vkCmd${name}`].bind(null, target) });
  }

  /** A render pass of one colour attachment, its framebuffer, and what begins it. */
  function simplePass({ samples = "1", subpasses = 1 } = {}) {
    const renderPass = api.vkCreateRenderPass(device, {
      pAttachments: [{ format: RGBA, samples, loadOp: "CLEAR", finalLayout: "GENERAL" }],
      pSubpasses: Array(subpasses).fill({ pColorAttachments: [{ attachment: 0, layout: "GENERAL" }] }),
      pDependencies:
        subpasses > 1 ? [{ dstSubpass: 1, srcStageMask: "ALL_GRAPHICS", dstStageMask: "ALL_GRAPHICS" }] : [],
    });
    const pAttachments = [view("COLOR_ATTACHMENT", { samples })];
    const framebuffer = api.vkCreateFramebuffer(device, { renderPass, pAttachments, ...AREA.extent, layers: 1 });
    return { renderPass, framebuffer, renderArea: AREA, pClearValues: [{ color: { float32: [0, 0, 0, 1] } }] };
  }

  const stage = (name: keyof typeof STAGES) => ({
    stage: STAGES[name],
    module: api.vkCreateShaderModule(device, { pCode: spirv(name) }),
    pName: "main",
  });
  const setLayout = (pBindings, more = {}) => api.vkCreateDescriptorSetLayout(device, { pBindings, ...more });
  const layout = (pSetLayouts = [], pPushConstantRanges = []) =>
    api.vkCreatePipelineLayout(device, { pSetLayouts, pPushConstantRanges });

  return {
    ...{ api, trial, spirv, physicalDevice, device, commandBuffer },
    ...{ isFull: profile === "full", isOld: profile === "old" },
    ...{ allocate, memory, buffer, image, view, record, simplePass, stage, setLayout, layout },
  };
}

export const binding = (binding: number, descriptorType: string, descriptorCount = 1) => ({
  binding,
  descriptorType,
  descriptorCount,
  stageFlags: "COMPUTE",
});

/** The state of a pipeline that draws triangles to one colour attachment. */
export const PIPELINE_STATE = {
  pVertexInputState: {
    pVertexBindingDescriptions: [{ stride: 16 }],
    pVertexAttributeDescriptions: [{ format: "R32G32B32A32_SFLOAT" }],
  },
  pInputAssemblyState: { topology: "TRIANGLE_LIST" },
  pViewportState: { pViewports: [VIEWPORT], pScissors: [AREA] },
  pRasterizationState: { lineWidth: 1 },
  pMultisampleState: { rasterizationSamples: "1" },
  pColorBlendState: { pAttachments: [{ colorWriteMask: "R|G|B|A" }] },
  basePipelineIndex: -1,
};
