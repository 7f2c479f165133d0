export type * from "./ir/types.js";
export { InputError, type Diagnostic } from "./support/diagnostic.js";
export { load, type LoadOptions } from "./api/load.js";
export { generate, type GenerateOptions, type GenerateResult } from "./api/generate.js";
export type { Summary } from "./api/record.js";
export type { FileChange } from "./emit/output/compare.js";
export { saveIr } from "./ir/save.js";
