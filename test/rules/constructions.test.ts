import { readdirSync } from "node:fs";
import { describe } from "node:test";

// One process runs every table, as starting one costs more than all of them do.
for (const file of readdirSync(new URL("constructions/", import.meta.url)).sort()) {
  describe(file.replace(".cases.ts", ""), async () => void (await import(`./constructions/${file}`)));
}
