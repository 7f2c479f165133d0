/** What generated checks are written with. */
export { fields } from "../model/values.js";
export { command, struct, type RuleSet } from "./owner.js";
export {
  anyNumber,
  anyString,
  anyStruct,
  bytesForBits,
  enumeration,
  handle,
  handleOrNull,
  isZero,
  lengthOf,
  nonNull,
  sizeOf,
  stringOf,
} from "./value-types.js";
