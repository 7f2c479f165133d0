import { readFileSync } from "node:fs";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { Cache } from "../sources/cache.js";
import { findInputs, fingerprint } from "../sources/find.js";
import type { LoadOptions } from "../sources/load.js";
import type { Diagnostic } from "../support/diagnostic.js";
import { filesBelow } from "../support/files.js";
import { packagePath } from "../support/package.js";
import { buildKit, type Kit } from "./kit.js";

interface Entry {
  readonly kit: Kit;
  /** What reading the spec warned of, so that a cached run says the same. */
  readonly warnings: readonly Diagnostic[];
}

/** The kit for a spec, from the cache if neither the spec nor the generator has changed. */
export async function kitFor(spec: readonly string[], { cache = true, warn, progress }: LoadOptions): Promise<Kit> {
  const inputs = findInputs(spec);
  const store = cache === false ? undefined : new Cache<string>("validators", cache === true ? undefined : cache);
  const key = store?.key(fingerprint(inputs), ...["templates", "src/runtime"].flatMap(contentsOf)) ?? "";
  const packed = store?.get(key);
  if (packed !== undefined) {
    const { kit, warnings } = unpack(packed);
    for (const diagnostic of warnings) warn?.(diagnostic);
    return kit;
  }
  const warnings: Diagnostic[] = [];
  const { loadInputs } = await import("../sources/load.js");
  const keep = (diagnostic: Diagnostic) => {
    warnings.push(diagnostic);
    warn?.(diagnostic);
  };
  const kit = await buildKit(await loadInputs(inputs, { cache, progress, warn: keep }));
  store?.set(key, pack({ kit, warnings }));
  store?.save();
  return kit;
}

function contentsOf(folder: string): Buffer[] {
  return filesBelow(packagePath(folder)).map((path) => readFileSync(packagePath(folder, path)));
}

/** A whole release's kit is too large for a cache entry until it is compressed. */
function pack(entry: Entry): string {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 3 };
  return brotliCompressSync(JSON.stringify(entry), { params }).toString("base64");
}

function unpack(packed: string): Entry {
  return JSON.parse(brotliDecompressSync(Buffer.from(packed, "base64")).toString());
}
