import { DEPTH_STENCIL, extent, imageInfo, range, RGBA, TRANSFER } from "./kit.js";

const ALL = ["full", "bare", "old"];

export const buffers = {
  profiles: ALL,
  play({ api, trial, device, buffer, isOld }) {
    const texels = buffer("UNIFORM_TEXEL_BUFFER");
    const storage = buffer("STORAGE_TEXEL_BUFFER");
    buffer(TRANSFER);
    api.vkCreateBuffer(device, { size: 4096, usage: "UNIFORM_TEXEL_BUFFER" });
    trial(() => api.vkCreateBuffer(device, { size: 256, usage: "VERTEX_BUFFER" }));
    trial(() => api.vkCreateBuffer(device, { size: 256, usage: TRANSFER, pQueueFamilyIndices: [0, 1] }));
    trial(() => api.vkCreateBufferView(device, { buffer: texels, format: RGBA, offset: 64, range: 256 }));
    trial(() => api.vkCreateBufferView(device, { buffer: storage, format: "R32_UINT", range: 2n ** 64n - 1n }));
    if (isOld) return;
    const pNext = [{ sType: "VkBufferOpaqueCaptureAddressCreateInfo" }, { sType: "VkExternalMemoryBufferCreateInfo" }];
    trial(() => api.vkCreateBuffer(device, { pNext, size: 256, usage: TRANSFER }));
    trial(() => api.vkGetDeviceBufferMemoryRequirements(device, { pCreateInfo: { size: 256, usage: TRANSFER } }));
  },
};

export const images = {
  profiles: ALL,
  play({ api, trial, device, image, isOld }) {
    const create = (changes) => trial(() => api.vkCreateImage(device, imageInfo(changes)));
    create({ mipLevels: 2, usage: "SAMPLED|COLOR_ATTACHMENT" });
    create({ imageType: "1D", extent: extent(32) });
    create({ imageType: "3D", extent: extent(8, 8, 8) });
    create({ flags: "CUBE_COMPATIBLE", arrayLayers: 6 });
    create({ samples: "4", usage: "COLOR_ATTACHMENT|TRANSIENT_ATTACHMENT" });
    create({ tiling: "LINEAR", initialLayout: "PREINITIALIZED", pQueueFamilyIndices: [0, 0] });
    create({ format: DEPTH_STENCIL, usage: "DEPTH_STENCIL_ATTACHMENT" });
    const linear = image({ tiling: "LINEAR" });

    image({ format: "D16_UNORM" });
    trial(() => api.vkGetImageSubresourceLayout(device, linear, { aspectMask: "COLOR" }));
    if (isOld) return;
    create({ format: "BC1_RGB_UNORM_BLOCK", flags: "MUTABLE_FORMAT|BLOCK_TEXEL_VIEW_COMPATIBLE" });
    create({ imageType: "3D", extent: extent(8, 8, 8), flags: "2D_ARRAY_COMPATIBLE" });
    create({
      flags: "MUTABLE_FORMAT",
      pNext: [
        { sType: "VkImageFormatListCreateInfo", pViewFormats: [RGBA, "R32_UINT"] },
        { sType: "VkExternalMemoryImageCreateInfo" },
      ],
    });
    const stencilUsage = "DEPTH_STENCIL_ATTACHMENT|INPUT_ATTACHMENT";
    create({
      format: DEPTH_STENCIL,
      usage: stencilUsage,
      pNext: [{ sType: "VkImageStencilUsageCreateInfo", stencilUsage }],
    });
    trial(() => api.vkGetDeviceImageMemoryRequirements(device, { pCreateInfo: imageInfo() }));
    trial(() => api.vkGetImageMemoryRequirements2(device, { image: linear }));
  },
};

export const views = {
  profiles: ALL,
  play({ api, trial, device, image, isOld, isFull }) {
    const usage = "SAMPLED";
    const of = (changes) => image({ usage, ...changes });
    const volume = { imageType: "3D", extent: extent(8, 8, 8), mipLevels: 2 };
    const wanted = [
      { image: of({ mipLevels: 3, arrayLayers: 4, usage: "SAMPLED|COLOR_ATTACHMENT|STORAGE" }), viewType: "2D" },
      { image: of({ imageType: "1D", extent: extent(32) }), viewType: "1D" },
      { image: of(volume), viewType: "3D" },
      { image: of({ flags: "MUTABLE_FORMAT", usage: "SAMPLED|COLOR_ATTACHMENT|STORAGE" }), viewType: "2D_ARRAY" },
      { image: of({ samples: "4" }), viewType: "2D" },
      { image: of({ format: DEPTH_STENCIL }), viewType: "2D", format: DEPTH_STENCIL, subresourceRange: range("DEPTH") },
    ];
    const cube = of({ flags: "CUBE_COMPATIBLE", arrayLayers: 13 });
    wanted.push({ image: cube, viewType: "CUBE", subresourceRange: { ...range(), layerCount: 6 } });
    const rest = { ...range(), baseArrayLayer: 7, layerCount: 0xffffffff };
    wanted.push({ image: cube, viewType: isFull ? "CUBE_ARRAY" : "CUBE", subresourceRange: rest });
    image();
    api.vkCreateImage(device, imageInfo({ usage }));
    if (!isOld) {
      const list = { sType: "VkImageFormatListCreateInfo", pViewFormats: [RGBA, "R32_UINT"] };
      const blocks = {
        format: "BC1_RGB_UNORM_BLOCK",
        flags: "MUTABLE_FORMAT|BLOCK_TEXEL_VIEW_COMPATIBLE",
        mipLevels: 2,
      };
      const pNext = [{ sType: "VkImageViewUsageCreateInfo", usage }];
      wanted.push(
        { image: of({ ...volume, flags: "2D_ARRAY_COMPATIBLE" }), viewType: "2D_ARRAY" },
        { image: of({ flags: "MUTABLE_FORMAT", pNext: [list] }), viewType: "2D", pNext },
        { image: of(blocks), viewType: "2D", format: "R32G32_UINT" },
      );
    }
    for (const info of wanted)
      trial(() => api.vkCreateImageView(device, { format: RGBA, subresourceRange: range(), ...info }));
  },
};

export const samplers = {
  profiles: ALL,
  play({ api, trial, device, isFull, isOld }) {
    const create = (info) => trial(() => api.vkCreateSampler(device, info));
    const clamped = { addressModeU: "CLAMP_TO_EDGE", addressModeV: "CLAMP_TO_BORDER" };
    create({ magFilter: "LINEAR", minLod: 1, maxLod: 4, maxAnisotropy: 1, compareEnable: true });
    create({ ...clamped, unnormalizedCoordinates: true, maxAnisotropy: 1 });
    if (!isOld) create({ pNext: [{ sType: "VkSamplerReductionModeCreateInfo" }], compareEnable: true });
    if (!isFull) return;
    create({ anisotropyEnable: true, maxAnisotropy: 4 });
    const pNext = [{ sType: "VkSamplerCustomBorderColorCreateInfoEXT", format: RGBA }];
    create({ ...clamped, borderColor: "FLOAT_CUSTOM", pNext });
  },
};

export const allocations = {
  profiles: ALL,
  play({ api, trial, device, memory, buffer, image, isOld, isFull }) {
    const newBuffer = (usage = TRANSFER) => api.vkCreateBuffer(device, { size: 1024, usage });
    const newImage = () => api.vkCreateImage(device, imageInfo());
    const asked = (made, query) => (query(device, made), made);
    const unboundBuffer = () => asked(newBuffer(), api.vkGetBufferMemoryRequirements);
    const unboundImage = () => asked(newImage(), api.vkGetImageMemoryRequirements);
    const large = memory(65536);
    memory(64);
    buffer(TRANSFER);
    image();
    const mapped = memory(4096);
    api.vkMapMemory(device, mapped, 64, 1024, 0);
    const owners = { buffer: unboundBuffer(), image: unboundImage() };
    const dedicated = (owner) => [{ sType: "VkMemoryDedicatedAllocateInfo", [owner]: owners[owner] }];
    if (!isOld) {
      memory(1024, dedicated("buffer"));
      memory(4096, dedicated("image"));
    }
    if (isFull) asked(newBuffer("SHADER_DEVICE_ADDRESS"), api.vkGetBufferMemoryRequirements);

    trial(() => memory(4096));
    trial(() => api.vkBindBufferMemory(device, unboundBuffer(), large, 256));
    trial(() => api.vkBindImageMemory(device, unboundImage(), large, 256));
    trial(() => api.vkMapMemory(device, memory(4096), 64, 128, 0));
    trial(() => {
      const made = memory(4096);
      api.vkMapMemory(device, made, 0, 128, 0);
      api.vkUnmapMemory(device, made);
    });
    trial(() => api.vkFlushMappedMemoryRanges(device, [{ memory: mapped, offset: 128, size: 128 }]));
    trial(() => api.vkInvalidateMappedMemoryRanges(device, [{ memory: mapped, offset: 128, size: 2n ** 64n - 1n }]));
    if (isOld) return;
    trial(() => memory(1024, dedicated("buffer")));
    trial(() => memory(4096, dedicated("image")));
    trial(() =>
      memory(4096, [
        { sType: "VkMemoryAllocateFlagsInfo", deviceMask: 1 },
        { sType: "VkMemoryOpaqueCaptureAddressAllocateInfo" },
      ]),
    );
    trial(() => api.vkBindBufferMemory2(device, [{ buffer: unboundBuffer(), memory: large, memoryOffset: 256 }]));
    trial(() => api.vkBindImageMemory2(device, [{ image: unboundImage(), memory: large, memoryOffset: 256 }]));
    trial(() => {
      const pNext = [{ sType: "VkBindBufferMemoryDeviceGroupInfo", pDeviceIndices: [0] }];
      api.vkBindBufferMemory2(device, [{ pNext, buffer: unboundBuffer(), memory: large }]);
    });
    if (!isFull) return;
    const addressed = newBuffer("SHADER_DEVICE_ADDRESS");
    api.vkBindBufferMemory(
      device,
      addressed,
      memory(4096, [{ sType: "VkMemoryAllocateFlagsInfo", flags: "DEVICE_ADDRESS" }]),
      0,
    );
    trial(() => api.vkGetBufferDeviceAddress(device, { buffer: addressed }));
  },
};

export const devices = {
  profiles: ["bare"],
  play({ api, trial, physicalDevice }) {
    const create = (info) =>
      trial(() => api.vkCreateDevice(physicalDevice, { pQueueCreateInfos: [{ pQueuePriorities: [0.5] }], ...info }));
    create({ pNext: [{ sType: "VkPhysicalDeviceVulkan11Features" }, { sType: "VkPhysicalDeviceVulkan13Features" }] });
    create({
      pNext: [
        { sType: "VkPhysicalDeviceVariablePointersFeatures" },
        { sType: "VkPhysicalDeviceMultiviewFeatures" },
        { sType: "VkPhysicalDeviceRobustness2FeaturesEXT" },
        { sType: "VkPhysicalDeviceTimelineSemaphoreFeatures" },
      ],
      ppEnabledExtensionNames: ["VK_EXT_robustness2"],
      pEnabledFeatures: {},
    });
    const query = { format: RGBA, type: "2D", usage: "SAMPLED" };
    trial(() => api.vkGetPhysicalDeviceImageFormatProperties2(physicalDevice, query));
  },
};
