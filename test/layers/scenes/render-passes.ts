import { AREA, DEPTH_STENCIL, RGBA } from "./kit.js";

const COLOR = "COLOR_ATTACHMENT_OPTIMAL";
const DEPTH = "DEPTH_STENCIL_ATTACHMENT_OPTIMAL";
const CLEAR = { color: { float32: [0, 0, 0, 1] } };

/** Four samples of colour and depth, resolved, and then read by a second subpass. */
function twoSubpasses(input = {}, subpass = {}) {
  const attachment = (format: string, samples: string, layout: string, loadOp = "LOAD") => ({
    ...{ format, samples, loadOp },
    ...{ initialLayout: layout, finalLayout: layout },
  });
  return {
    pAttachments: [
      attachment(RGBA, "4", COLOR, "CLEAR"),
      attachment(DEPTH_STENCIL, "4", DEPTH, "CLEAR"),
      attachment(RGBA, "1", "GENERAL"),
      attachment(DEPTH_STENCIL, "1", "GENERAL"),
    ],
    pSubpasses: [
      {
        pColorAttachments: [{ attachment: 0, layout: COLOR }],
        pDepthStencilAttachment: { attachment: 1, layout: DEPTH },
        pResolveAttachments: [{ attachment: 2, layout: COLOR }],
        ...subpass,
      },
      {
        pInputAttachments: [{ attachment: 2, layout: "SHADER_READ_ONLY_OPTIMAL", ...input }],
        pPreserveAttachments: [0],
      },
    ],
    pDependencies: [
      {
        dstSubpass: 1,
        srcStageMask: "COLOR_ATTACHMENT_OUTPUT",
        dstStageMask: "FRAGMENT_SHADER",
        srcAccessMask: "COLOR_ATTACHMENT_WRITE",
        dstAccessMask: "INPUT_ATTACHMENT_READ",
      },
      { srcStageMask: "FRAGMENT_SHADER", dstStageMask: "FRAGMENT_SHADER", dependencyFlags: "BY_REGION" },
      { srcSubpass: 0xffffffff, srcStageMask: "TRANSFER", dstStageMask: "FRAGMENT_SHADER" },
    ],
  };
}

export const renderPasses = {
  profiles: ["full", "bare", "old"],
  play({ api, trial, device, isOld, isFull }) {
    trial(() => api.vkCreateRenderPass(device, twoSubpasses()));
    if (isOld) return;
    const resolve = {
      sType: "VkSubpassDescriptionDepthStencilResolve",
      depthResolveMode: "SAMPLE_ZERO",
      stencilResolveMode: "SAMPLE_ZERO",
      pDepthStencilResolveAttachment: { attachment: 3, layout: "GENERAL" },
    };
    trial(() => api.vkCreateRenderPass2(device, twoSubpasses({ aspectMask: "COLOR" }, { pNext: [resolve] })));
    if (!isFull) return;
    const pDependencies = [{ dstSubpass: 1, srcStageMask: "ALL_GRAPHICS", dstStageMask: "ALL_GRAPHICS" }];
    const pAttachments = [{ format: RGBA, samples: "1", loadOp: "DONT_CARE", finalLayout: "GENERAL" }];
    const pNext = [
      { sType: "VkRenderPassMultiviewCreateInfo", pViewMasks: [3, 3], pViewOffsets: [0], pCorrelationMasks: [1, 2] },
      { sType: "VkRenderPassInputAttachmentAspectCreateInfo", pAspectReferences: [{ aspectMask: "COLOR" }] },
    ];
    const pSubpasses = [{ pInputAttachments: [{ layout: "GENERAL" }] }, {}];
    trial(() => api.vkCreateRenderPass(device, { pNext, pAttachments, pSubpasses, pDependencies }));
    const stencil = "STENCIL_ATTACHMENT_OPTIMAL";
    const depthOnly = {
      pNext: [
        { sType: "VkAttachmentDescriptionStencilLayout", stencilInitialLayout: stencil, stencilFinalLayout: stencil },
      ],
      ...{ format: DEPTH_STENCIL, samples: "1" },
      ...{ initialLayout: "DEPTH_ATTACHMENT_OPTIMAL", finalLayout: "DEPTH_ATTACHMENT_OPTIMAL" },
    };
    const pDepthStencilAttachment = {
      pNext: [{ sType: "VkAttachmentReferenceStencilLayout", stencilLayout: stencil }],
      layout: "DEPTH_ATTACHMENT_OPTIMAL",
    };
    trial(() =>
      api.vkCreateRenderPass2(device, {
        pAttachments: [depthOnly],
        pSubpasses: [{ viewMask: 3, pDepthStencilAttachment }, { viewMask: 3 }],
        pDependencies,
        pCorrelatedViewMasks: [1, 2],
      }),
    );
  },
};

/** Views of many kinds, each of which mutants put in place of the others. */
function attachments({ view }) {
  const views = [
    view("COLOR_ATTACHMENT", { samples: "4" }),
    view("DEPTH_STENCIL_ATTACHMENT", { samples: "4", format: DEPTH_STENCIL }),
    view("COLOR_ATTACHMENT|INPUT_ATTACHMENT"),
    view("DEPTH_STENCIL_ATTACHMENT", { format: DEPTH_STENCIL }),
  ];
  view("SAMPLED");
  view("SAMPLED", { format: DEPTH_STENCIL });
  view("COLOR_ATTACHMENT", { format: "R8G8B8A8_UINT" });
  view("COLOR_ATTACHMENT", { format: "R8G8B8A8_UINT", samples: "4" });
  view("DEPTH_STENCIL_ATTACHMENT", { format: "D16_UNORM" });
  view("COLOR_ATTACHMENT|INPUT_ATTACHMENT", { extent: { width: 8, height: 8, depth: 1 } });
  view("COLOR_ATTACHMENT|INPUT_ATTACHMENT", {}, { components: { r: "G" } });
  const subresourceRange = { aspectMask: "COLOR", levelCount: 2, layerCount: 1 };
  view("COLOR_ATTACHMENT|INPUT_ATTACHMENT", { mipLevels: 2 }, { subresourceRange });
  return views;
}

export const framebuffers = {
  profiles: ["full", "bare"],
  play(tools) {
    const { api, trial, device, record, simplePass, commandBuffer, isFull } = tools;
    const pAttachments = attachments(tools);
    const renderPass = api.vkCreateRenderPass(device, twoSubpasses());
    const info = { renderPass, pAttachments, ...AREA.extent, layers: 1 };
    const begin = { renderPass, framebuffer: api.vkCreateFramebuffer(device, info), renderArea: AREA };
    const pClearValues = [CLEAR, { depthStencil: { depth: 1 } }];
    const simple = simplePass();
    const inside = (finish) =>
      trial(() => {
        const cmd = record();
        cmd.BeginRenderPass({ ...begin, pClearValues }, "INLINE");
        finish(cmd);
      });

    trial(() => api.vkCreateFramebuffer(device, info));
    trial(() => record().BeginRenderPass({ ...begin, pClearValues }, "INLINE"));
    trial(() => record().BeginRenderPass2({ ...begin, pClearValues }, {}));
    const group = { sType: "VkDeviceGroupRenderPassBeginInfo", deviceMask: 1, pDeviceRenderAreas: [AREA] };
    trial(() => record().BeginRenderPass({ ...simple, pNext: [group] }, "INLINE"));
    const clears = [
      { aspectMask: "COLOR", clearValue: CLEAR },
      { aspectMask: "DEPTH", clearValue: pClearValues[1] },
    ];
    inside((cmd) => cmd.ClearAttachments(clears, [{ rect: AREA, layerCount: 1 }]));
    inside((cmd) => (cmd.NextSubpass("INLINE"), cmd.EndRenderPass()));
    inside((cmd) => (cmd.NextSubpass2({}, {}), cmd.EndRenderPass2({})));
    inside((cmd) => (cmd.NextSubpass("INLINE"), cmd.EndRenderPass(), api.vkEndCommandBuffer(commandBuffer)));
    if (!isFull) return;

    const image = { usage: "COLOR_ATTACHMENT|INPUT_ATTACHMENT", ...AREA.extent, layerCount: 1, pViewFormats: [RGBA] };
    const pNext = [{ sType: "VkFramebufferAttachmentsCreateInfo", pAttachmentImageInfos: [image] }];
    const imageless = {
      ...info,
      pNext,
      flags: "IMAGELESS",
      renderPass: simple.renderPass,
      pAttachments: null,
      attachmentCount: 1,
    };
    const framebuffer = api.vkCreateFramebuffer(device, imageless);
    trial(() => api.vkCreateFramebuffer(device, imageless));
    const views = { sType: "VkRenderPassAttachmentBeginInfo", pAttachments: [pAttachments[2]] };
    trial(() => record().BeginRenderPass({ ...simple, framebuffer, pNext: [views] }, "INLINE"));
  },
};

export const rendering = {
  profiles: ["full", "bare"],
  play(tools) {
    const { trial, record } = tools;
    const [color, depth, resolvedColor, resolvedDepth] = attachments(tools);
    const plain = (imageView) => ({ imageView, imageLayout: "GENERAL" });
    const resolved = (imageView, resolveImageView, resolveMode: string) => ({
      ...plain(imageView),
      ...{ resolveImageView, resolveMode, resolveImageLayout: "GENERAL" },
    });
    const info = (colors, both) => ({
      ...{ renderArea: AREA, layerCount: 1 },
      ...{ pColorAttachments: colors, pDepthAttachment: both, pStencilAttachment: both },
    });
    const simple = info([plain(resolvedColor)], plain(resolvedDepth));
    trial(() => record().BeginRendering(simple));
    trial(() =>
      record().BeginRendering(
        info([resolved(color, resolvedColor, "AVERAGE")], resolved(depth, resolvedDepth, "SAMPLE_ZERO")),
      ),
    );
    const group = { sType: "VkDeviceGroupRenderPassBeginInfo", deviceMask: 1, pDeviceRenderAreas: [AREA] };
    trial(() => record().BeginRendering({ ...info([plain(resolvedColor)]), pNext: [group] }));
    const inside = (finish) =>
      trial(() => {
        const cmd = record();
        cmd.BeginRendering(simple);
        finish(cmd);
      });
    inside((cmd) =>
      cmd.ClearAttachments([{ aspectMask: "COLOR", clearValue: CLEAR }], [{ rect: AREA, layerCount: 1 }]),
    );
    inside((cmd) => cmd.EndRendering());
  },
};

export const secondaries = {
  profiles: ["full", "bare"],
  play({ api, trial, device, record, allocate, simplePass, view }) {
    const pass = simplePass({ subpasses: 2 });
    simplePass({ samples: "4" });
    const flags = "RENDER_PASS_CONTINUE";
    const inPass = { flags, pInheritanceInfo: { renderPass: pass.renderPass, framebuffer: pass.framebuffer } };
    const formats = {
      sType: "VkCommandBufferInheritanceRenderingInfo",
      pColorAttachmentFormats: [RGBA],
      rasterizationSamples: "1",
    };
    const inRendering = { flags, pInheritanceInfo: { pNext: [formats] } };
    const outside = { pInheritanceInfo: {} };
    const [forPass, forRendering, forOutside] = [inPass, inRendering, outside].map((info) => {
      const made = allocate("SECONDARY");
      record(made, info);
      api.vkEndCommandBuffer(made);
      return made;
    });
    allocate("SECONDARY");
    const queries = api.vkCreateQueryPool(device, { queryType: "OCCLUSION", queryCount: 1 });
    const pColorAttachments = [{ imageView: view("COLOR_ATTACHMENT"), imageLayout: "GENERAL" }];
    view("COLOR_ATTACHMENT", { format: "R8_UNORM" });
    view("COLOR_ATTACHMENT", { samples: "4" });

    for (const info of [inPass, inRendering, outside]) trial(() => record(allocate("SECONDARY"), info));
    trial(() =>
      record(allocate(), {
        flags: "ONE_TIME_SUBMIT",
        pNext: [{ sType: "VkDeviceGroupCommandBufferBeginInfo", deviceMask: 1 }],
      }),
    );
    const execute = (secondary, before) =>
      trial(() => {
        const cmd = record();
        before(cmd);
        cmd.ExecuteCommands([secondary]);
      }, /Begin/);
    execute(forOutside, (cmd) => (cmd.BeginQuery(queries, 0, 0), cmd.EndQuery(queries, 0)));
    execute(forPass, (cmd) => cmd.BeginRenderPass(pass, "SECONDARY_COMMAND_BUFFERS"));
    execute(forRendering, (cmd) =>
      cmd.BeginRendering({
        flags: "CONTENTS_SECONDARY_COMMAND_BUFFERS",
        renderArea: AREA,
        layerCount: 1,
        pColorAttachments,
      }),
    );
  },
};
