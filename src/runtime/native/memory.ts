import * as check from "./check.js";
import { detach } from "./detach.js";
import { bufferAt } from "./ffi.js";
import { Mistake, outOfRange } from "./mistake.js";
import type { Lifetime } from "./objects.js";

const WHOLE_SIZE = 2n ** 64n - 1n;

const allocations = new WeakMap<Lifetime, Allocation>();

/** A memory object. Its mapping is detached when it is unmapped or freed, so no view can reach the memory again. */
export class Allocation {
  private mapping: ArrayBuffer | undefined;

  constructor(
    lifetime: Lifetime,
    private readonly size: bigint,
  ) {
    allocations.set(lifetime, this);
    lifetime.hold({ release: () => this.unmap() });
  }

  static of(lifetime: Lifetime | undefined): Allocation {
    const allocation = lifetime && allocations.get(lifetime);
    if (allocation) return allocation;
    throw new Mistake(TypeError, "memory", "is not live memory of this device: it was freed, or never allocated");
  }

  /** Checks a range before the driver maps it, and returns what makes the buffer from the address that it gives. */
  range(offset: unknown, size: unknown): (address: unknown) => ArrayBuffer {
    if (this.mapping) throw new Mistake(TypeError, "memory", "is already mapped");
    const start = BigInt(check.u64(offset, "offset"));
    if (start >= this.size) throw outOfRange(offset, "offset", `less than the allocation's size, ${this.size}`);
    const rest = this.size - start;
    const length = size === WHOLE_SIZE ? rest : BigInt(check.u64(size, "size"));
    if (length === 0n || length > rest) throw outOfRange(size, "size", `from 1 to ${rest}, or VK_WHOLE_SIZE`);
    return (address) => (this.mapping = bufferAt(BigInt(check.handle(address, "ppData")), Number(length)));
  }

  unmap(): void {
    if (this.mapping) detach(this.mapping);
    this.mapping = undefined;
  }
}
