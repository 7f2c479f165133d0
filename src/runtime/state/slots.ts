/** Binding points. One that was not filled is empty if the whole recording was seen, and unknown if not. */
export class Slots<Key, Value> {
  private values: Map<Key, Value | null | undefined> | undefined;

  constructor(private rest: null | undefined) {}

  get(key: Key): Value | null | undefined {
    const value = this.values?.get(key);
    return value !== undefined || this.values?.has(key) ? value : this.rest;
  }

  set(key: Key, value: Value | null | undefined): void {
    (this.values ??= new Map()).set(key, value);
  }

  /** Empties them all, or makes them all unknown. */
  clear(rest: null | undefined): void {
    this.values = undefined;
    this.rest = rest;
  }

  /** Those that are known to be filled. */
  get filled(): [Key, Value][] {
    return [...(this.values ?? [])].flatMap(([key, value]): [Key, Value][] => (value ? [[key, value]] : []));
  }
}
