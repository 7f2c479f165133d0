import { sentences } from "../sentences.js";

sentences("VkWidgetInfo", [
  [
    "videoSession must have been created with an encode operation",
    'createInfo(videoSession, "VkVideoSessionCreateInfoKHR").pVideoProfile.videoCodecOperation has any VK_VIDEO_CODEC_OPERATION_ENCODE_A_BIT_KHR',
  ],
  [
    "first must be less than VkVideoCapabilitiesKHR::maxSlots, as returned by vkGetPhysicalDeviceVideoCapabilitiesKHR for the video profile videoSession was created with",
    'first < videoCapabilities(createInfo(videoSession, "VkVideoSessionCreateInfoKHR").pVideoProfile, "VkVideoCapabilitiesKHR").maxSlots',
  ],
  ["first must be less than VkVideoCapabilitiesKHR::maxSlots", /not in reach/],
]);
