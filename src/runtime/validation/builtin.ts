import { implementations } from "../implementations/index.js";
import { stateRules } from "../implementations/state-rules.js";
import { descents } from "./descents.js";
import type { Implementation } from "./implementation.js";

/** The rules that come implemented. Like a user's, each runs only on the wordings that it is pinned to. */
export const builtinImplementations: readonly Implementation[] = [...descents, ...implementations, ...stateRules];
