/** Choices that a seed fixes. */
export class Random {
  /** How often `choose` passes over the option that is listed first. */
  daring = 0;
  private state = 0;

  constructor(seed: string) {
    for (const character of seed) this.state = Math.imul(this.state ^ character.charCodeAt(0), 0x01000193);
  }

  /** From 0 up to 1. */
  private next(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(this.state ^ (this.state >>> 15), 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  dares(share = 1): boolean {
    return this.next() < this.daring * share;
  }

  any<T>(options: readonly T[]): T {
    return options[Math.floor(this.next() * options.length)];
  }

  choose<T>(options: readonly T[]): T {
    return this.dares() ? this.any(options) : options[0];
  }

  /** As given, or when it dares, shuffled. */
  order<T>(options: readonly T[]): T[] {
    const keyed = options.map((option, index) => ({ option, key: index }));
    if (this.dares()) for (const entry of keyed) entry.key = this.next();
    return keyed.sort((a, b) => a.key - b.key).map(({ option }) => option);
  }
}
