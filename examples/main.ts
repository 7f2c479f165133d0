/** Runs an example on the system's driver, under the Khronos validation layers where they are installed. */
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { countCollatzSteps } from "./compute.js";
import { reportDevices } from "./device-report.js";
import { loadVulkan } from "./sdk/native/index.js";
import { KHRONOS_LAYER, type Options } from "./support/instance.js";
import { drawTriangle } from "./triangle.js";

export function runExample(name: "device-report" | "compute" | "triangle", pngFile: string): void {
  const api = loadVulkan();
  const hasLayers = api.vkEnumerateInstanceLayerProperties().some(({ layerName }) => layerName === KHRONOS_LAYER);
  const onMessage = (message: string) => {
    console.error(message);
    process.exitCode = 1;
  };
  const options: Options = hasLayers ? { onMessage } : {};

  switch (name) {
    case "device-report":
      console.log(reportDevices(api, options));
      break;
    case "compute": {
      const numbers = Array.from({ length: 10_000 }, (_, index) => index + 1);
      const steps = countCollatzSteps(api, numbers, options);
      const most = Math.max(...steps);
      console.log(`Collatz steps from 1 to 10: ${steps.slice(0, 10).join(", ")}`);
      console.log(`The longest up to ${numbers.length} starts at ${numbers[steps.indexOf(most)]}: ${most} steps`);
      break;
    }
    case "triangle": {
      const { width, height, pixels } = drawTriangle(api, options);
      const png = new PNG({ width, height });
      png.data.set(pixels);
      writeFileSync(pngFile, PNG.sync.write(png));
      console.log(`Wrote ${pngFile}`);
      break;
    }
  }
}
