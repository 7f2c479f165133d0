import { byName, EMPTY_IR, tableOf } from "../../ir/build.js";
import { compareNames } from "../../ir/lookup.js";
import type { Ir } from "../../ir/types.js";
import { InputError } from "../../support/diagnostic.js";
import { requireNonZeroStructs } from "../fields/infer.js";
import { withLengths } from "../fields/map.js";
import type { Warn } from "../fragment.js";
import { resolveAliases } from "../link/aliases.js";
import { headerRelease } from "../link/constants.js";
import { withLayouts } from "../link/layout.js";
import { withDistinctNames } from "../link/names.js";
import { patchDeclarations } from "../link/patch.js";
import { readCatalogue } from "./catalogue.js";
import { readDeclarations } from "./declarations.js";
import { isRegistryXml } from "./detect.js";
import { readExtensions, readVersions } from "./features.js";
import { withAttributes } from "./fields.js";
import { readFormat } from "./formats.js";
import { readValidUsage } from "./valid-usage.js";
import { children, nameOf, parseXml, textOf, type Element } from "./xml.js";

export interface RegistryFile {
  readonly file: string;
  readonly text: string;
}

/** The IR of any of `vk.xml`, `video.xml` and `validusage.json`, without Vulkan SC and disabled extensions. */
export function readRegistry(files: readonly RegistryFile[], warn: Warn): Ir {
  const sorted = files.toSorted((a, b) => compareNames(a.file, b.file));
  const roots = sorted.filter(({ text }) => isRegistryXml(text)).map(({ text, file }) => parseXml(text, file));
  const usages = sorted
    .filter(({ text }) => !isRegistryXml(text))
    .map(({ text, file }) => ({ file, ...readValidUsage(text, file, warn) }));
  requireOneRelease(roots);

  const catalogue = readCatalogue(roots);
  const formats = roots.flatMap((root) => children(root, "formats", "format"));
  let ir: Ir = {
    ...EMPTY_IR,
    ...readDeclarations(roots, catalogue, warn),
    versions: byName(readVersions(catalogue)),
    extensions: byName(readExtensions(catalogue)),
    formats: tableOf(formats.map((format) => [nameOf(format), readFormat(format)])),
    rules: tableOf(usages.flatMap(({ rules }) => [...rules])),
  };
  // The patches are for pages. Where the registry has no need of one, that is not news.
  const quietly: Warn = () => undefined;
  ir = patchDeclarations(withDistinctNames(resolveAliases(ir, warn), warn), [], quietly);
  ir = withLayouts(withLengths(requireNonZeroStructs(withAttributes(ir, catalogue.needed))));

  const specVersion = headerRelease(ir) ?? usages[0]?.specVersion ?? null;
  for (const { file, specVersion: own } of usages) {
    if (own === null || own === specVersion) continue;
    warn({
      file,
      cause: `its rules are of release ${own}, but the rest is of ${specVersion}`,
      remedy: "Give files from one release.",
    });
  }
  return { ...ir, specVersion };
}

/** Two releases of `vk.xml` cannot be read as one: they give one name different values. */
function requireOneRelease(roots: readonly Element[]): void {
  const [first, ...others] = roots
    .flatMap((root) => children(root, "types", "type"))
    .filter((type) => nameOf(type) === "VK_HEADER_VERSION");
  const rival = others.find((other) => first && textOf(other) !== textOf(first));
  if (!rival) return;
  throw new InputError({
    file: rival.file,
    cause: `it is of another release than ${first?.file}`,
    remedy: "Give the registry of one release.",
  });
}
