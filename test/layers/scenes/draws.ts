import { newSet } from "./descriptors.js";
import { AREA, binding, DEPTH_STENCIL, PIPELINE_STATE, RGBA } from "./kit.js";
import { CORE_STATES, EXTENDED_STATES, OPTIONAL_STATES } from "./pipelines.js";

/** A buffer for everything that a draw reads, and two that mutants put in its place. */
function drawBuffer({ api, device, buffer }, more = "") {
  const usage = `VERTEX_BUFFER|INDEX_BUFFER|INDIRECT_BUFFER${more}`;
  buffer("TRANSFER_SRC");
  api.vkCreateBuffer(device, { size: 4096, usage });
  return buffer(usage);
}

function drawsOf(data, isFull: boolean) {
  return [
    ["Draw", 3, 1, 0, 0],
    ["DrawIndexed", 3, 1, 0, 0, 0],
    ["DrawIndirect", data, 16, isFull ? 2 : 1, 32],
    ["DrawIndexedIndirect", data, 16, isFull ? 2 : 1, 32],
    ...(isFull
      ? [
          ["DrawIndirectCount", data, 16, data, 8, 2, 32],
          ["DrawIndexedIndirectCount", data, 16, data, 8, 2, 32],
          ["DrawIndirectByteCountEXT", 1, 0, data, 16, 0, 16],
        ]
      : []),
  ];
}

export const draws = {
  profiles: ["full", "bare", "old"],
  play(tools) {
    const { api, trial, device, record, allocate, stage, layout, simplePass, isFull, isOld } = tools;
    const data = drawBuffer(
      tools,
      isFull ? "|TRANSFORM_FEEDBACK_BUFFER|TRANSFORM_FEEDBACK_COUNTER_BUFFER|CONDITIONAL_RENDERING" : "",
    );
    const pass = simplePass({ subpasses: 2 });
    const base = {
      ...PIPELINE_STATE,
      pStages: [stage("vert"), stage("frag")],
      layout: layout(),
      renderPass: pass.renderPass,
    };
    const [pipeline] = api.vkCreateGraphicsPipelines(device, 0n, [
      { ...base, pDynamicState: { pDynamicStates: ["VIEWPORT", "SCISSOR"] } },
      { ...base, subpass: 1 },
      {
        ...base,
        renderPass: simplePass({ samples: "4" }).renderPass,
        pMultisampleState: { rasterizationSamples: "4" },
      },
    ]);
    const ready = () => {
      // The layers do not forget conditional rendering when a command buffer is reset.
      const cmd = record(allocate());
      cmd.BeginRenderPass(pass, "INLINE");
      cmd.BindPipeline("GRAPHICS", pipeline);
      cmd.BindVertexBuffers(0, [data], [0]);
      cmd.BindIndexBuffer(data, 0, "UINT16");
      for (const [name, ...inputs] of [CORE_STATES.VIEWPORT, CORE_STATES.SCISSOR]) cmd[name](...inputs);
      return cmd;
    };
    trial(() => record().BindPipeline("GRAPHICS", pipeline));
    trial(() => record().BindVertexBuffers(0, [data], [16]));
    trial(() => record().BindIndexBuffer(data, 16, "UINT32"));
    for (const [name, ...inputs] of drawsOf(data, isFull)) trial(() => ready()[name](...inputs), /Bind/);
    if (!isOld) trial(() => record().BindVertexBuffers2(0, [data], [16], [64], [16]));
    if (!isFull) return;

    const after = (begin, finish) =>
      trial(() => {
        const cmd = ready();
        begin(cmd);
        finish(cmd);
      });
    const bind = (cmd) => cmd.BindTransformFeedbackBuffersEXT(0, [data], [16], [64]);
    const capture = (cmd) => cmd.BeginTransformFeedbackEXT(0, [data], [16]);
    const condition = (cmd) => cmd.BeginConditionalRenderingEXT({ buffer: data, offset: 16 });
    trial(() => bind(record()));
    after(bind, capture);
    after(
      (cmd) => (bind(cmd), capture(cmd)),
      (cmd) => cmd.EndTransformFeedbackEXT(0, [data], [16]),
    );
    for (const next of [
      bind,
      capture,
      (cmd) => cmd.BindPipeline("GRAPHICS", pipeline),
      (cmd) => cmd.NextSubpass("INLINE"),
    ])
      after((cmd) => (bind(cmd), capture(cmd), cmd.EndTransformFeedbackEXT(0, [data], [16])), next);
    trial(() => condition(record(allocate())));
    after(condition, (cmd) => cmd.EndConditionalRenderingEXT());
    after((cmd) => (condition(cmd), cmd.EndConditionalRenderingEXT()), condition);
  },
};

/** Draws with all their state dynamic, in dynamic rendering. */
export const dynamicDraws = {
  profiles: ["full"],
  play(tools) {
    const { api, trial, device, record, stage, layout, view } = tools;
    const data = drawBuffer(tools);
    const attachment = (imageView) => ({ imageView, imageLayout: "GENERAL" });
    const depth = attachment(view("DEPTH_STENCIL_ATTACHMENT", { format: DEPTH_STENCIL }));
    const pColorAttachments = [attachment(view("COLOR_ATTACHMENT"))];
    view("COLOR_ATTACHMENT", { format: "R8G8B8A8_UINT" });
    view(
      "DEPTH_STENCIL_ATTACHMENT",
      { format: "D32_SFLOAT_S8_UINT" },
      { subresourceRange: { aspectMask: "DEPTH|STENCIL", levelCount: 1, layerCount: 1 } },
    );
    const formats = {
      pColorAttachmentFormats: [RGBA],
      depthAttachmentFormat: DEPTH_STENCIL,
      stencilAttachmentFormat: DEPTH_STENCIL,
    };
    const states = Object.entries({ ...CORE_STATES, ...EXTENDED_STATES, ...OPTIONAL_STATES }).filter(
      ([state]) => state !== "VIEWPORT" && state !== "SCISSOR",
    );
    const [pipeline] = api.vkCreateGraphicsPipelines(device, 0n, [
      {
        ...PIPELINE_STATE,
        pNext: [{ sType: "VkPipelineRenderingCreateInfo", ...formats }],
        pStages: [stage("vert"), stage("frag")],
        layout: layout(),
        pViewportState: {},
        pDepthStencilState: {},
        pDynamicState: { pDynamicStates: states.map(([state]) => state) },
      },
    ]);
    for (const [draw, ...inputs] of drawsOf(data, true)) {
      trial(
        () => {
          const cmd = record();
          cmd.BeginRendering({
            renderArea: AREA,
            layerCount: 1,
            pColorAttachments,
            pDepthAttachment: depth,
            pStencilAttachment: depth,
          });
          cmd.BindPipeline("GRAPHICS", pipeline);
          cmd.BindVertexBuffers(0, [data], [0]);
          cmd.BindIndexBuffer(data, 0, "UINT16");
          for (const [, [name, ...values]] of states) cmd[name](...values);
          cmd[draw](...inputs);
        },
        draw === "Draw" ? /Set|Rendering/ : undefined,
      );
    }
  },
};

export const dispatches = {
  profiles: ["full", "old"],
  play(tools) {
    const { api, trial, device, record, stage, layout, setLayout, buffer, isOld } = tools;
    const data = drawBuffer(tools);
    const storage = setLayout([binding(0, "STORAGE_BUFFER")]);
    const info = { stage: stage("comp"), layout: layout([storage]), basePipelineIndex: -1 };
    const [pipeline, based] = api.vkCreateComputePipelines(device, 0n, [
      info,
      { ...info, flags: isOld ? 0 : "DISPATCH_BASE" },
    ]);
    const dstSet = newSet(tools, storage);
    newSet(tools, storage);
    const pBufferInfo = [{ buffer: buffer("STORAGE_BUFFER"), range: 16 }];
    api.vkUpdateDescriptorSets(device, [{ dstSet, descriptorType: "STORAGE_BUFFER", pBufferInfo }], []);
    const ready = (bound = pipeline) => {
      const cmd = record();
      cmd.BindPipeline("COMPUTE", bound);
      cmd.BindDescriptorSets("COMPUTE", info.layout, 0, [dstSet], []);
      return cmd;
    };
    trial(() => record().BindPipeline("COMPUTE", pipeline));
    trial(() => ready().Dispatch(1, 1, 1), /Bind/);
    trial(() => ready().DispatchIndirect(data, 16));
    if (!isOld) trial(() => ready(based).DispatchBase(1, 1, 1, 2, 2, 2), /Bind/);
  },
};
