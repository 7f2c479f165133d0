/** What generated code uses. */
export { Binder, command, unavailable } from "./bind.js";
export { withResult } from "./call.js";
export { callback } from "./callback.js";
export * as check from "./check.js";
export { lengthOf, selects, sizeOf } from "./check.js";
export { struct, structNamedBy, writeChain } from "./codec.js";
export { UnavailableError } from "./dispatch.js";
export type { LoadOptions } from "./loader.js";
export * as t from "./types.js";
export { toAddress } from "./writer.js";
