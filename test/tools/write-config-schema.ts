/** Rewrites schema/config.schema.json from src/sources/config-schema.ts: `npx tsx test/tools/write-config-schema.ts`. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { configJsonSchema } from "../../src/sources/config-schema.js";

const filepath = fileURLToPath(new URL("../../schema/config.schema.json", import.meta.url));
writeFileSync(
  filepath,
  await format(JSON.stringify(configJsonSchema()), { ...(await resolveConfig(filepath)), filepath }),
);
