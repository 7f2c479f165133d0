import { binding, DEPTH_STENCIL, RGBA } from "./kit.js";

const TYPES = [
  "SAMPLER",
  "COMBINED_IMAGE_SAMPLER",
  "SAMPLED_IMAGE",
  "STORAGE_IMAGE",
  "UNIFORM_TEXEL_BUFFER",
  "STORAGE_TEXEL_BUFFER",
  "UNIFORM_BUFFER",
  "STORAGE_BUFFER",
  "UNIFORM_BUFFER_DYNAMIC",
  "STORAGE_BUFFER_DYNAMIC",
  "INPUT_ATTACHMENT",
];

const PUSH = { flags: "PUSH_DESCRIPTOR" };

/** A set from a pool of its own. */
export function newSet({ api, device }, layout, types = TYPES) {
  const pPoolSizes = types.map((type) => ({ type, descriptorCount: 16 }));
  const descriptorPool = api.vkCreateDescriptorPool(device, { maxSets: 2, pPoolSizes });
  return api.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts: [layout] })[0];
}

export const layouts = {
  profiles: ["full", "bare", "old"],
  play({ api, trial, device, setLayout, layout, isFull, isOld }) {
    const sampler = api.vkCreateSampler(device, {});
    const small = setLayout([binding(0, "UNIFORM_BUFFER")]);
    for (const type of TYPES) setLayout([{ ...binding(0, type, 300), stageFlags: "FRAGMENT" }]);
    const pushed = !isOld && setLayout([binding(0, "UNIFORM_BUFFER")], PUSH);
    const pool = (flags = 0) =>
      api.vkCreateDescriptorPool(device, {
        flags,
        maxSets: 2,
        pPoolSizes: [{ type: "UNIFORM_BUFFER", descriptorCount: 4 }],
      });
    pool();

    trial(() => setLayout([binding(0, "UNIFORM_BUFFER"), { ...binding(1, "SAMPLER"), pImmutableSamplers: [sampler] }]));
    const ranges = ["VERTEX", "FRAGMENT"].map((stageFlags) => ({ stageFlags, offset: 16, size: 16 }));
    trial(() => layout([small, pushed || small], ranges));
    trial(() => pool());
    trial(() => api.vkAllocateDescriptorSets(device, { descriptorPool: pool(), pSetLayouts: [small] }));
    trial(() => {
      const descriptorPool = pool("FREE_DESCRIPTOR_SET");
      const sets = api.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts: [small] });
      api.vkFreeDescriptorSets(device, descriptorPool, sets);
    });
    if (isOld) return;
    trial(() => setLayout([binding(0, "UNIFORM_BUFFER", 4)], PUSH));
    const pNext = [{ sType: "VkDescriptorSetLayoutBindingFlagsCreateInfo", pBindingFlags: [0, 0, 0, 0] }];
    for (const [flags, first] of [
      [0, 0],
      ["UPDATE_AFTER_BIND_POOL", 2],
      ["UPDATE_AFTER_BIND_POOL", 6],
    ])
      trial(() =>
        setLayout(
          TYPES.slice(first, first + 4).map((type, index) => binding(index, type)),
          { pNext, flags },
        ),
      );
    const pDescriptorUpdateEntries = [{ descriptorCount: 1, descriptorType: "UNIFORM_BUFFER", stride: 24 }];
    trial(() => api.vkCreateDescriptorUpdateTemplate(device, { pDescriptorUpdateEntries, descriptorSetLayout: small }));
    if (!isFull) return;
    trial(() => setLayout([binding(0, "INLINE_UNIFORM_BLOCK", 16)]));
    trial(() =>
      api.vkCreateDescriptorPool(device, {
        pNext: [{ sType: "VkDescriptorPoolInlineUniformBlockCreateInfo", maxInlineUniformBlockBindings: 1 }],
        maxSets: 1,
        pPoolSizes: [{ type: "INLINE_UNIFORM_BLOCK", descriptorCount: 16 }],
      }),
    );
  },
};

export const updates = {
  profiles: ["full", "bare"],
  play(tools) {
    const { api, trial, device, setLayout, layout, buffer, view, record, isFull } = tools;
    const sampler = api.vkCreateSampler(device, {});
    const everything = setLayout(TYPES.map((type, index) => ({ ...binding(index, type, 2), stageFlags: "FRAGMENT" })));
    const imageView = view("SAMPLED|STORAGE|INPUT_ATTACHMENT");
    view("COLOR_ATTACHMENT");
    view("SAMPLED|INPUT_ATTACHMENT", { format: DEPTH_STENCIL });
    view("SAMPLED|STORAGE|INPUT_ATTACHMENT", {}, { components: { r: "G" } });
    const data = buffer("UNIFORM_BUFFER|STORAGE_BUFFER", 1 << 17);
    const texels = (usage: string) =>
      api.vkCreateBufferView(device, { buffer: buffer(usage), format: RGBA, range: 64 });
    const views = {
      UNIFORM_TEXEL_BUFFER: texels("UNIFORM_TEXEL_BUFFER"),
      STORAGE_TEXEL_BUFFER: texels("STORAGE_TEXEL_BUFFER"),
    };
    api.vkCreateBuffer(device, { size: 4096, usage: "UNIFORM_BUFFER|STORAGE_BUFFER" });
    const write = (descriptorType: string) => ({
      dstBinding: TYPES.indexOf(descriptorType),
      descriptorType,
      descriptorCount: 1,
      ...(views[descriptorType]
        ? { pTexelBufferView: [views[descriptorType]] }
        : descriptorType.includes("BUFFER")
          ? { pBufferInfo: [{ buffer: data, offset: 16, range: 64 }] }
          : { pImageInfo: [{ sampler, imageView, imageLayout: "GENERAL" }] }),
    });
    const dynamic = setLayout([binding(0, "UNIFORM_BUFFER_DYNAMIC"), binding(1, "STORAGE_BUFFER_DYNAMIC")]);
    const pushed = setLayout([binding(6, "UNIFORM_BUFFER")], PUSH);
    const pipelineLayout = layout([dynamic, pushed], [{ stageFlags: "COMPUTE|VERTEX", size: 32 }]);
    layout();
    const [dstSet, srcSet] = [newSet(tools, everything), newSet(tools, everything)];

    for (const type of TYPES) trial(() => api.vkUpdateDescriptorSets(device, [{ dstSet, ...write(type) }], []));
    trial(() => {
      api.vkUpdateDescriptorSets(device, [{ dstSet: srcSet, ...write("UNIFORM_BUFFER") }], []);
      api.vkUpdateDescriptorSets(device, [], [{ srcSet, srcBinding: 6, dstSet, dstBinding: 6, descriptorCount: 1 }]);
    });
    const bound = newSet(tools, dynamic);
    const writes = TYPES.slice(8, 10).map((type, dstBinding) => ({ ...write(type), dstSet: bound, dstBinding }));
    api.vkUpdateDescriptorSets(device, writes, []);
    trial(() => record().BindDescriptorSets("COMPUTE", pipelineLayout, 0, [bound], [16, 32]));
    trial(() => record().PushDescriptorSetKHR("COMPUTE", pipelineLayout, 1, [write("UNIFORM_BUFFER")]));
    trial(() => record().PushConstants(pipelineLayout, "COMPUTE|VERTEX", 8, new Uint8Array(8)));
    if (!isFull) return;
    const inline = setLayout([binding(0, "INLINE_UNIFORM_BLOCK", 16)]);
    const descriptorPool = api.vkCreateDescriptorPool(device, {
      pNext: [{ sType: "VkDescriptorPoolInlineUniformBlockCreateInfo", maxInlineUniformBlockBindings: 2 }],
      maxSets: 2,
      pPoolSizes: [{ type: "INLINE_UNIFORM_BLOCK", descriptorCount: 32 }],
    });
    const blocks = api.vkAllocateDescriptorSets(device, { descriptorPool, pSetLayouts: [inline, inline] });
    const pNext = [{ sType: "VkWriteDescriptorSetInlineUniformBlock", pData: new Uint8Array(8) }];
    const block = { pNext, dstSet: blocks[0], descriptorType: "INLINE_UNIFORM_BLOCK", descriptorCount: 8 };
    trial(() => api.vkUpdateDescriptorSets(device, [block], []));
    trial(() => api.vkUpdateDescriptorSets(device, [], [{ srcSet: blocks[0], dstSet: blocks[1], descriptorCount: 8 }]));
  },
};
