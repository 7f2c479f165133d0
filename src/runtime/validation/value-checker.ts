import { describe } from "./describe.js";
import { Owner } from "./owner.js";
import { StructWalk } from "./struct-walk.js";
import { anyNumber, isArrayLike, isZero, problemWithHandle, sizeOf, type ValueType } from "./value-types.js";
import { NO_INDEX } from "./walk.js";

/** What a value must be. Nothing is known of a type that the input does not define. */
type Expected = Owner | ValueType | undefined;

/** A count as a number. It is unknown when it is left for its array to give, or is not a number. */
function countOf(count: unknown): number | undefined {
  return typeof count === "number" ? count : typeof count === "bigint" ? Number(count) : undefined;
}

function isAbsent(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

/**
 * The implicit checks of parameters and members. Each takes the id of its rule, which also names the member. Values
 * are `unknown`, as a JavaScript caller can pass anything.
 */
export abstract class ValueChecker extends StructWalk {
  value(id: string, value: unknown, type: Expected): void {
    if (!this.#isUnknown(value)) this.#element(id, NO_INDEX, value, type);
  }

  optional(id: string, value: unknown, type: Expected): void {
    if (!isZero(value)) this.#element(id, NO_INDEX, value, type);
  }

  handle(id: string, value: unknown, type: string): void {
    const problem = problemWithHandle(type, value, this.state);
    if (problem !== undefined && !this.#isUnknown(value)) this.fail(id, problem);
  }

  optionalHandle(id: string, value: unknown, type: string): void {
    if (!isZero(value)) this.handle(id, value, type);
  }

  /** A pointer to one value is that value, so a pointer to a number may be 0. */
  pointer(id: string, value: unknown, type?: Expected): void {
    if (!isAbsent(value) && (value !== 0n || type === anyNumber)) this.#element(id, NO_INDEX, value, type);
    else if (!this.#isUnknown(value)) this.fail(id, "is null");
  }

  optionalPointer(id: string, value: unknown, type?: Expected): void {
    if (!isZero(value)) this.#element(id, NO_INDEX, value, type);
  }

  /** Elements past the count are not read. With a count of 0, nor is the pointer. */
  array(id: string, array: unknown, count: unknown, type?: Expected): void {
    const wanted = countOf(count);
    if (wanted === 0) return;
    if (!isArrayLike(array)) return this.#notThere(id, array, wanted, "an array");
    if (wanted !== undefined && array.length < wanted) this.fail(id, `has ${array.length} of its ${wanted} elements`);
    if (type === undefined) return;
    const length = wanted === undefined ? array.length : Math.min(wanted, array.length);
    for (let index = 0; index < length; index++) this.#element(id, index, array[index], type);
  }

  optionalArray(id: string, array: unknown, count: unknown, type?: Expected): void {
    if (!isZero(array)) this.array(id, array, count, type);
  }

  /** An array that lies in its struct. Elements that are left out are zero. */
  inline(id: string, array: unknown, count: unknown, type: Expected): void {
    if (this.#isUnknown(array)) return;
    const given = array ?? [];
    if (!isArrayLike(given)) return this.#notThere(id, given, undefined, "an array");
    // The first zero stands for all the rest.
    const length = Math.min(countOf(count) ?? given.length, given.length + 1);
    for (let index = 0; index < length; index++)
      this.#element(id, index, given[index] ?? (type instanceof Owner ? {} : 0), type);
  }

  bytes(id: string, data: unknown, size: unknown, elementSize = 1): void {
    const wanted = countOf(size);
    if (wanted === 0) return;
    const given = isAbsent(data) ? undefined : sizeOf(data, elementSize);
    if (given === undefined) this.#notThere(id, data, wanted, "a buffer");
    else if (wanted !== undefined && given < wanted) this.fail(id, `has ${given} of its ${wanted} bytes`);
  }

  optionalBytes(id: string, data: unknown, size: unknown, elementSize = 1): void {
    if (!isZero(data)) this.bytes(id, data, size, elementSize);
  }

  /** A method returns its outputs, so only a recording can have a null one. A request for a struct is checked. */
  output(id: string, value: unknown, type?: Expected): void {
    if (value === null && this.recorded && !this.failed) this.fail(id, "is null");
    else this.optionalOutput(id, value, type);
  }

  optionalOutput(id: string, value: unknown, type?: Expected): void {
    if (isAbsent(value) || this.failed || type === undefined) return;
    const { inOutput } = this;
    this.inOutput = true;
    this.#element(id, NO_INDEX, value, type);
    this.inOutput = inOutput;
  }

  outputArray(id: string, array: unknown, count: unknown, type?: Expected): void {
    if (array === undefined || this.failed) return;
    // One request may stand for every element, and the binding makes the room.
    if (!this.recorded && !Array.isArray(array)) return this.optionalOutput(id, array, type);
    const { inOutput } = this;
    this.inOutput = true;
    this.array(id, array, this.recorded ? count : undefined, type);
    this.inOutput = inOutput;
  }

  optionalOutputArray(id: string, array: unknown, count: unknown, type?: Expected): void {
    if (!isZero(array)) this.outputArray(id, array, count, type);
  }

  positive(id: string, count: unknown): void {
    const number = countOf(count);
    if (number !== undefined && !(number > 0) && (this.recorded || !this.inOutput)) this.fail(id, `is ${number}`);
  }

  zero(id: string, value: unknown): void {
    if (!isZero(value)) this.fail(id, `is ${describe(value)}`);
  }

  nonZero(id: string, value: unknown): void {
    if (isZero(value) && !this.#isUnknown(value)) this.fail(id, "is 0");
  }

  #isUnknown(value: unknown): boolean {
    return this.inOutput && value === undefined;
  }

  #notThere(id: string, value: unknown, wanted: number | undefined, what: string): void {
    if (isZero(value)) {
      if (wanted !== undefined && !this.#isUnknown(value)) this.fail(id, `is null, but its count is ${wanted}`);
    } else if (!this.isAddress(value)) this.fail(id, `is ${describe(value)}, not ${what}`);
  }

  #element(id: string, index: number, value: unknown, type: Expected): void {
    if (type instanceof Owner) return this.struct(id, index, value, type);
    const problem = type?.problemWith(value, this.state);
    if (problem !== undefined && !(type?.pointedTo && !isZero(value) && this.isAddress(value)))
      this.fail(id, problem, index);
  }
}
