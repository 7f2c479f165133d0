/** Where the struct being checked is. Neither answer is ever unknown. */

import type { CheckContext } from "../validation/context.js";

export function isCalling({ command }: CheckContext, name: string): boolean {
  return command === name;
}

/** Whether a struct of this type holds it, as a member or in its chain, however deep. */
export function isWithin(context: CheckContext, struct: string): boolean {
  return context.enclosing(struct) !== undefined;
}
