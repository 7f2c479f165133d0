/** Rewrites schema/ir.schema.json from src/ir/schema.ts: `npx tsx test/tools/write-ir-schema.ts`. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { irJsonSchema } from "../../src/ir/schema.js";

const filepath = fileURLToPath(new URL("../../schema/ir.schema.json", import.meta.url));
writeFileSync(filepath, await format(JSON.stringify(irJsonSchema()), { ...(await resolveConfig(filepath)), filepath }));
