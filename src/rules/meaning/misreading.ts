/** Why one reading of a sentence has no meaning. It is not an `Error`: most readings end so, and need no stack. */
export class Misreading {
  constructor(
    /** Has no names in it, so that the rules which it blocks can be counted. */
    readonly problem: string,
    readonly detail: string,
  ) {}
}

export function misread(problem: string, detail = ""): never {
  throw new Misreading(problem, detail);
}
