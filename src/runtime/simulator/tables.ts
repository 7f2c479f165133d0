/** The tables of handlers that the helpers do not need. An SDK takes those that have a command of its input. */

export * from "./commands/barriers.js";
export * from "./commands/blit.js";
export * from "./commands/buffers.js";
export * from "./commands/clears.js";
export * from "./commands/image-copies.js";
export * from "./host/image-formats.js";
export * from "./host/memory.js";
