/** Replays a plan under the Khronos layers. Each result is written at once, as the next call may end the process. */
import { readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { deserialize } from "node:v8";
import { replay } from "./replay.js";

const [sdkFile, planFile, first] = process.argv.slice(2);
const { bindings: vk, native } = createRequire(sdkFile)(sdkFile);
const api = native.loadVulkan();
const send = (message: object) => writeSync(3, `${JSON.stringify(message)}\n`);
let heard = new Set<string>();

function createInstance(info) {
  const instance = api.vkCreateInstance({
    ...info,
    ppEnabledLayerNames: ["VK_LAYER_KHRONOS_validation"],
    pNext: [
      {
        sType: vk.VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
        pDisabledValidationFeatures: [vk.VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT],
      },
    ],
  });
  api.vkCreateDebugUtilsMessengerEXT(instance, {
    messageSeverity: vk.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
    messageType: vk.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
    pfnUserCallback(_severity, _types, data) {
      heard.add(data.pMessageIdName);
      // This makes the layers drop the call.
      return true;
    },
  });
  return instance;
}

function call(command: string, inputs: unknown[]) {
  heard = new Set();
  let returned: unknown;
  try {
    returned = command === "vkCreateInstance" ? createInstance(inputs[0]) : api[command](...inputs);
  } catch (error) {
    if (!(error instanceof vk.VulkanError)) throw error;
  }
  return { vuids: [...heard], returned };
}

replay(
  deserialize(readFileSync(planFile)),
  { call },
  {
    wants: (index) => index >= Number(first),
    starting: (index) => send({ starting: index }),
    verdict: (index, verdict) => send({ index, verdict }),
    complaint: (complaint) => send({ complaint }),
  },
);
send({ finished: true });
// The driver's queue may be waiting for a semaphore that a mutant named, which would hold up an orderly exit.
process.kill(process.pid, "SIGKILL");
