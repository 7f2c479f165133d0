/** Render pass instances and queries. The other scopes need only the generated facts. */
import type { Fields } from "../../model/types.js";
import { fields, handleOf, numberOf, snapshotFields } from "../../model/values.js";
import { subpassAt } from "../render-pass.js";
import type { Effects, RecordedEffect } from "./effect.js";

const contentsOf = (args: Fields) => numberOf((fields(args.pSubpassBeginInfo) ?? args).contents);

const beginRenderPass: RecordedEffect = (recording, args, state) => {
  const begin = snapshotFields(args.pRenderPassBegin);
  recording.renderPass = subpassAt({
    inherited: false,
    resolving: false,
    begin,
    renderPass: state.object("VkRenderPass", begin?.renderPass),
    framebuffer: state.object("VkFramebuffer", begin?.framebuffer),
    subpass: 0,
    contents: contentsOf(args),
  });
};

const nextSubpass: RecordedEffect = (recording, args) => {
  const current = recording.renderPass;
  if (current?.kind !== "renderPass" || current.subpass === undefined) return;
  const next = subpassAt({ ...current, subpass: current.subpass + 1, contents: contentsOf(args) });
  // Past the last subpass, a layer may have dropped the call or the driver may have taken it.
  recording.renderPass = next.description || !current.description ? next : subpassAt({ ...next, subpass: undefined });
};

const beginRendering: RecordedEffect = (recording, args, { model }) => {
  const info = snapshotFields(args.pRenderingInfo);
  const viewMask = info && numberOf(info.viewMask);
  recording.suspended = false;
  const resolving = model.has(info?.flags, "VK_RENDERING_RESUMING_BIT") === false ? false : undefined;
  recording.renderPass = { kind: "rendering", inherited: false, resolving, info, inheritance: undefined, viewMask };
};

const beginCustomResolve: RecordedEffect = (recording) => {
  recording.renderPass &&= { ...recording.renderPass, resolving: true };
};

const endRenderPass: RecordedEffect = (recording, _, { model }) => {
  const ended = recording.renderPass;
  if (ended?.kind === "rendering") {
    recording.suspended = ended.info && model.has(ended.info.flags, "VK_RENDERING_SUSPENDING_BIT");
  }
  recording.renderPass = null;
};

const beginQuery: RecordedEffect = (recording, args, state) => {
  endQuery(recording, args, state);
  const pool = state.object("VkQueryPool", args.queryPool);
  recording.queries &&= [
    ...recording.queries,
    {
      handle: handleOf(args.queryPool),
      pool,
      query: numberOf(args.query),
      index: numberOf(args.index),
      type: pool?.info && numberOf(pool.info.queryType),
      flags: numberOf(args.flags),
    },
  ];
};

const endQuery: RecordedEffect = (recording, args) => {
  const [pool, slot] = [handleOf(args.queryPool), numberOf(args.query)];
  recording.queries &&= recording.queries.filter(({ handle, query }) => handle !== pool || query !== slot);
};

export const SCOPE_EFFECTS: Effects<RecordedEffect> = [
  [/^vkCmdBeginRenderPass\d?$/, beginRenderPass],
  [/^vkCmdNextSubpass\d?$/, nextSubpass],
  [/^vkCmdBeginRendering\d?$/, beginRendering],
  [/^vkCmdBeginCustomResolve$/, beginCustomResolve],
  [/^vkCmdEnd(RenderPass|Rendering)\d?$/, endRenderPass],
  [/^vkCmdBeginQuery(Indexed)?$/, beginQuery],
  [/^vkCmdEndQuery(Indexed)?$/, endQuery],
];
