/** Exact arithmetic and comparison of numbers and bigints. Anything else is unknown, and so is what depends on it. */

export type Amount = number | bigint;

/** True, false or unknown. */
export type Truth = boolean | undefined;

export function amount(value: unknown): Amount | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return typeof value === "boolean" ? Number(value) : undefined;
}

function exact(value: Amount): bigint | undefined {
  return typeof value === "bigint" ? value : Number.isInteger(value) ? BigInt(value) : undefined;
}

/** Stays with doubles while they are exact, as bigints are allocated. */
function operation(narrow: (a: number, b: number) => number, wide: (a: bigint, b: bigint) => bigint | undefined) {
  return (left: unknown, right: unknown): Amount | undefined => {
    const a = amount(left);
    const b = amount(right);
    if (a === undefined || b === undefined) return undefined;
    const near = narrow(Number(a), Number(b));
    if (isSafe(a) && isSafe(b) && isSafe(near)) return near;
    const x = exact(a);
    const y = exact(b);
    return x === undefined || y === undefined ? near : wide(x, y);
  };
}

function isSafe(value: Amount): boolean {
  return value <= Number.MAX_SAFE_INTEGER && value >= Number.MIN_SAFE_INTEGER;
}

const floorDivide = (a: bigint, b: bigint) => a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);

export const sum = operation(
  (a, b) => a + b,
  (a, b) => a + b,
);
export const difference = operation(
  (a, b) => a - b,
  (a, b) => a - b,
);
export const product = operation(
  (a, b) => a * b,
  (a, b) => a * b,
);
export const minimum = operation(Math.min, (a, b) => (a < b ? a : b));
export const maximum = operation(Math.max, (a, b) => (a > b ? a : b));
export const remainder = operation(
  (a, b) => a % b,
  (a, b) => (b === 0n ? undefined : a % b),
);
export const floorQuotient = operation(
  (a, b) => Math.floor(a / b),
  (a, b) => (b === 0n ? undefined : floorDivide(a, b)),
);
export const ceilQuotient = operation(
  (a, b) => Math.ceil(a / b),
  (a, b) => (b === 0n ? undefined : -floorDivide(-a, b)),
);

export function quotient(left: unknown, right: unknown): number | undefined {
  const a = amount(left);
  const b = amount(right);
  return a === undefined || !b ? undefined : Number(a) / Number(b);
}

export function absolute(value: unknown): Amount | undefined {
  const known = amount(value);
  return known !== undefined && known < 0 ? -known : known;
}

/** A value as the driver will see it. */
export function float32(value: unknown): number | undefined {
  if (typeof value === "number") return Math.fround(value);
  const known = amount(value);
  return known === undefined ? undefined : Math.fround(Number(known));
}

/** The value, unless it is a constant such as `VK_WHOLE_SIZE` that stands for no quantity. */
export function except(value: unknown, sentinel: Amount): Amount | undefined {
  const known = amount(value);
  return known === undefined || known >= sentinel ? undefined : known;
}

export function equal(left: unknown, right: unknown): Truth {
  if (typeof left === "string" && typeof right === "string") return left === right;
  const a = amount(left);
  const b = amount(right);
  return a === undefined || b === undefined ? undefined : a <= b && a >= b;
}

export function less(left: unknown, right: unknown): Truth {
  // A comparison that has only ever seen doubles stays fast once another rule has compared bigints.
  if (typeof left === "number" && typeof right === "number") return left < right;
  const a = amount(left);
  const b = amount(right);
  return a === undefined || b === undefined ? undefined : a < b;
}

export function atMost(left: unknown, right: unknown): Truth {
  if (typeof left === "number" && typeof right === "number") return left <= right;
  const a = amount(left);
  const b = amount(right);
  return a === undefined || b === undefined ? undefined : a <= b;
}

export function greater(left: unknown, right: unknown): Truth {
  return less(right, left);
}

export function atLeast(left: unknown, right: unknown): Truth {
  return atMost(right, left);
}

export function isOneOf(value: unknown, ...options: readonly unknown[]): Truth {
  for (const option of options) {
    const isIt = equal(value, option);
    if (isIt !== false) return isIt;
  }
  return false;
}
