/** A member's name, or an element's index. */
export type Key = string | number;

/** An argument that cannot be given to a driver. Its path grows as it leaves each struct and array. */
export class Mistake extends Error {
  private readonly path: Key[];

  constructor(
    private readonly kind: TypeErrorConstructor | RangeErrorConstructor,
    key: Key,
    problem: string,
  ) {
    super(problem);
    this.path = [key];
  }

  /** Records that an error came from inside `key`. */
  static within(key: Key, error: unknown): unknown {
    if (error instanceof Mistake) error.path.unshift(key);
    return error;
  }

  /** The error for the caller: `vkCreateBuffer: pCreateInfo.size must be …`. */
  toError(command: string): Error {
    const steps = this.path.map((key, index) => (typeof key === "number" ? `[${key}]` : index ? `.${key}` : key));
    return new this.kind(`${command}: ${steps.join("")} ${this.message}`);
  }
}

export function wrongType(value: unknown, key: Key, expected: string): Mistake {
  return new Mistake(TypeError, key, `must be ${expected}, not ${describe(value)}`);
}

export function outOfRange(value: unknown, key: Key, expected: string): Mistake {
  return new Mistake(RangeError, key, `must be ${expected}, not ${describe(value)}`);
}

function describe(value: unknown): string {
  switch (typeof value) {
    case "bigint":
      return `${value}n`;
    case "string":
    case "function":
    case "symbol":
      return `a ${typeof value}`;
    case "object":
      return value === null ? "null" : Array.isArray(value) ? "an array" : "an object";
    default:
      return String(value);
  }
}
