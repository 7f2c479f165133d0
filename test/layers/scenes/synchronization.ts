import { DEPTH_STENCIL, imageInfo, range, RGBA, AREA, TRANSFER } from "./kit.js";

const IGNORED = { srcQueueFamilyIndex: 0xffffffff, dstQueueFamilyIndex: 0xffffffff };
const ACCESS = { srcAccessMask: "TRANSFER_WRITE", dstAccessMask: "TRANSFER_READ" };
const STAGES = { srcStageMask: "TRANSFER", dstStageMask: "TRANSFER" };

export const barriers = {
  profiles: ["full", "bare", "old"],
  play({ api, trial, device, record, buffer, image, view, isOld }) {
    const event = api.vkCreateEvent(device, {});
    const onBuffer = { ...ACCESS, ...IGNORED, buffer: buffer(TRANSFER), offset: 16, size: 64 };
    const transition = { ...ACCESS, ...IGNORED, oldLayout: "GENERAL", newLayout: "TRANSFER_SRC_OPTIMAL" };
    const onColor = { ...transition, image: image(), subresourceRange: range() };
    const onDepth = {
      ...transition,
      image: image({ format: DEPTH_STENCIL }),
      subresourceRange: range("DEPTH|STENCIL"),
    };
    const onSampled = { ...onColor, newLayout: "GENERAL", image: image({ usage: "SAMPLED" }) };
    api.vkCreateImage(device, imageInfo());
    api.vkCreateBuffer(device, { size: 4096, usage: TRANSFER });

    trial(() =>
      record().PipelineBarrier("TRANSFER", "TRANSFER", 0, [ACCESS], [onBuffer], [onColor, onDepth, onSampled]),
    );
    trial(() => record().WaitEvents([event], "TRANSFER", "TRANSFER", [ACCESS], [onBuffer], [onColor]));
    trial(() => record().SetEvent(event, "TRANSFER"));
    trial(() => record().ResetEvent(event, "TRANSFER"));

    const stage = "COLOR_ATTACHMENT_OUTPUT";
    const renderPass = api.vkCreateRenderPass(device, {
      pAttachments: [{ format: RGBA, samples: "1", initialLayout: "GENERAL", finalLayout: "GENERAL" }],
      pSubpasses: [{ pColorAttachments: [{ layout: "GENERAL" }] }],
      pDependencies: [{ srcStageMask: stage, dstStageMask: stage, dependencyFlags: "BY_REGION" }],
    });
    const pAttachments = [view("COLOR_ATTACHMENT")];
    const framebuffer = api.vkCreateFramebuffer(device, { renderPass, pAttachments, ...AREA.extent, layers: 1 });
    trial(() => {
      const cmd = record();
      cmd.BeginRenderPass({ renderPass, framebuffer, renderArea: AREA }, "INLINE");
      cmd.PipelineBarrier(stage, stage, "BY_REGION", [{}], [], []);
    });
    if (isOld) return;

    const staged = (...barriers) => barriers.map((barrier) => ({ ...STAGES, ...barrier }));
    trial(() =>
      record().PipelineBarrier2({
        pMemoryBarriers: staged(ACCESS),
        pBufferMemoryBarriers: staged(onBuffer),
        pImageMemoryBarriers: staged(onColor, onDepth, onSampled),
      }),
    );
    trial(() => record().SetEvent2(event, { pMemoryBarriers: staged(ACCESS) }));
    trial(() => record().ResetEvent2(event, "TRANSFER"));
    trial(() => record().WaitEvents2([event], [{ pMemoryBarriers: staged(ACCESS) }]));
  },
};

export const submits = {
  profiles: ["full", "bare"],
  play({ api, trial, device, allocate, record, isFull }) {
    const queue = api.vkGetDeviceQueue(device, 0, 0);
    const finished = (level = "PRIMARY") => {
      const made = allocate(level);
      record(made, { pInheritanceInfo: {} });
      api.vkEndCommandBuffer(made);
      return made;
    };
    const binary = () => api.vkCreateSemaphore(device, {});
    const timeline = () =>
      api.vkCreateSemaphore(device, {
        pNext: [{ sType: "VkSemaphoreTypeCreateInfo", semaphoreType: "TIMELINE", initialValue: 2 }],
      });
    const signalled = () => {
      const semaphore = binary();
      api.vkQueueSubmit(queue, [{ pSignalSemaphores: [semaphore] }], 0n);
      return semaphore;
    };
    const fence = (flags = 0) => api.vkCreateFence(device, { flags });
    finished("SECONDARY");
    record(allocate());
    fence("SIGNALED");
    binary();
    if (isFull) timeline();
    api.vkCreateEvent(device, { flags: "DEVICE_ONLY" });

    trial(() => api.vkGetDeviceQueue(device, 0, 0));
    trial(() => api.vkCreateCommandPool(device, {}));
    trial(() => api.vkCreateSemaphore(device, { pNext: [{ sType: "VkSemaphoreTypeCreateInfo" }] }));
    trial(() => api.vkCreateEvent(device, {}));
    for (const name of ["vkSetEvent", "vkResetEvent", "vkGetEventStatus"])
      trial(() => api[name](device, api.vkCreateEvent(device, {})));
    trial(() => {
      const waits = { pWaitSemaphores: [signalled()], pWaitDstStageMask: ["TRANSFER"] };
      api.vkQueueSubmit(queue, [{ ...waits, pCommandBuffers: [finished()], pSignalSemaphores: [binary()] }], fence());
    });
    trial(() => {
      const pNext = [
        { sType: "VkDeviceGroupSubmitInfo", pCommandBufferDeviceMasks: [1] },
        { sType: "VkProtectedSubmitInfo" },
      ];
      api.vkQueueSubmit(queue, [{ pNext, pCommandBuffers: [finished()] }], 0n);
    });
    trial(() => {
      const submit = {
        pWaitSemaphoreInfos: [{ semaphore: signalled(), stageMask: "TRANSFER" }],
        pCommandBufferInfos: [{ commandBuffer: finished() }],
        pSignalSemaphoreInfos: [{ semaphore: isFull ? timeline() : binary(), value: 3, stageMask: "TRANSFER" }],
      };
      api.vkQueueSubmit2(queue, [submit], fence());
    });
    if (!isFull) return;
    trial(() => {
      const pNext = [
        { sType: "VkTimelineSemaphoreSubmitInfo", pWaitSemaphoreValues: [1], pSignalSemaphoreValues: [3] },
      ];
      const waits = { pWaitSemaphores: [signalled()], pWaitDstStageMask: ["TRANSFER"] };
      api.vkQueueSubmit(queue, [{ pNext, ...waits, pSignalSemaphores: [timeline()] }], 0n);
    });
    trial(() => api.vkSignalSemaphore(device, { semaphore: timeline(), value: 3 }));
    trial(() => api.vkGetSemaphoreCounterValue(device, timeline()));
  },
};

export const queries = {
  profiles: ["full", "bare"],
  play({ api, trial, device, record, buffer, simplePass, isFull }) {
    const pool = (queryType: string, more = {}) => api.vkCreateQueryPool(device, { queryType, queryCount: 4, ...more });
    const statistics = () => pool("PIPELINE_STATISTICS", { pipelineStatistics: "VERTEX_SHADER_INVOCATIONS" });
    const occlusion = pool("OCCLUSION");
    const timestamps = pool("TIMESTAMP");
    const results = buffer("TRANSFER_DST", 64);
    const pass = simplePass();
    buffer("TRANSFER_SRC");
    api.vkCreateBuffer(device, { size: 64, usage: "TRANSFER_DST" });
    const streams = isFull ? [pool("TRANSFORM_FEEDBACK_STREAM"), pool("PRIMITIVES_GENERATED"), statistics()] : [];
    const another = pool("OCCLUSION");

    trial(() => pool("OCCLUSION"));
    trial(() => record().ResetQueryPool(occlusion, 1, 2));
    trial(() => record().BeginQuery(occlusion, 1, 0));
    trial(() => record().WriteTimestamp("TRANSFER", timestamps, 1));
    trial(() => record().WriteTimestamp2("TRANSFER", timestamps, 1));
    for (const flags of [0, "64"]) trial(() => record().CopyQueryPoolResults(timestamps, 1, 2, results, 8, 8, flags));
    const during = (finish) =>
      trial(() => {
        const cmd = record();
        cmd.BeginQuery(occlusion, 1, 0);
        finish(cmd);
      });
    during((cmd) => cmd.EndQuery(occlusion, 1));
    during((cmd) => cmd.ResetQueryPool(another, 0, 2));
    trial(() => {
      const cmd = record();
      cmd.BeginRenderPass(pass, "INLINE");
      cmd.BeginQuery(occlusion, 1, 0);
      cmd.EndQuery(occlusion, 1);
      cmd.EndRenderPass();
    });
    if (!isFull) return;
    trial(statistics);
    trial(() => api.vkResetQueryPool(device, pool("OCCLUSION"), 1, 2));
    during((cmd) => cmd.BeginQuery(streams[2], 0, 0));
    for (const each of [occlusion, streams[0], streams[1]]) {
      trial(() => record().BeginQueryIndexedEXT(each, 1, 0, 0));
      trial(() => {
        const cmd = record();
        cmd.BeginQueryIndexedEXT(each, 1, 0, 0);
        cmd.EndQueryIndexedEXT(each, 1, 0);
      });
    }
  },
};
