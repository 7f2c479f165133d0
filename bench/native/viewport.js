/** As `viewport.c`, through the SDK. Usage: viewport.js BATCHES CALLS SDK_FOLDER [validated] */
import { openDevice } from "./device.js";

const [batches, calls, folder, validated] = process.argv.slice(2);
const { api, gpu, recordViewports, cycle } = await openDevice(folder, validated === "validated");

// A real program calls many commands, which denies the JIT the shortcuts that it has with one.
for (let round = 0; round < 200; round++) {
  api.vkGetPhysicalDeviceProperties(gpu);
  cycle();
}
for (let batch = 0; batch < Number(batches); batch++) console.log(recordViewports(Number(calls)));
