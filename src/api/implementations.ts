import type { Ir } from "../ir/types.js";
import { readPins, stalePinWarnings, type LocatedPin } from "../rules/pins.js";
import { findInputs } from "../sources/find.js";
import { readText } from "../sources/read-file.js";
import type { Diagnostic } from "../support/diagnostic.js";

/** Reads files and folders of implementations, and warns of each one whose rule was reworded or removed. */
export async function readImplementations(
  ir: Ir,
  paths: readonly string[],
  warn: (diagnostic: Diagnostic) => void,
): Promise<LocatedPin[]> {
  const pins: LocatedPin[] = [];
  for (const { file, spec } of findInputs(paths)) {
    const isNamed = file === spec;
    if (!isNamed && !/\.[cm]?[jt]s$/.test(file)) continue;
    const found = await readPins(readText(file), file, warn);
    if (isNamed && found.length === 0)
      warn({
        file,
        cause: "it implements no rule",
        remedy: "vkrefgen explain VUID --stub prints a call of defineRule.",
      });
    pins.push(...found);
  }
  for (const warning of stalePinWarnings(ir, pins)) warn(warning);
  return pins;
}
