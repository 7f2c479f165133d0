#!/usr/bin/env node
// src/cli/main.ts and what it imports, in a few files rather than hundreds: that is a fifth of a short run.
import { main } from "../dist/bundle/main.js";

await main(process.argv);
