export type * from "./ir/types.js";
export { InputError, type Diagnostic } from "./support/diagnostic.js";
