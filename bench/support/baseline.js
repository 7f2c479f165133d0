// The yardstick for generation: rehype-parse over every whole page of a folder, on one thread.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import rehypeParse from "rehype-parse";
import { unified } from "unified";

const [folder] = process.argv.slice(2);
const parser = unified().use(rehypeParse);
for (const name of readdirSync(folder)) parser.parse(readFileSync(join(folder, name), "utf8"));
