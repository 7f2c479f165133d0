import type { Implementation } from "./implementation.js";

export const descents: readonly Implementation[] = [];
