/** State that can be dropped while nothing depends on it. */
export interface Evictable {
  /** Set by the owner at each use. A used entry is passed over once, so busy ones outlive one-off ones. */
  used: boolean;
  isIdle(nowMs: number): boolean;
}

/** After a search that found nothing idle, the next waits 1 ms for each this many entries. */
const ENTRIES_PER_MS = 1000;

/** A map that makes room by dropping idle entries, and never drops a busy one. */
export class BoundedMap<T extends Evictable> {
  readonly entries = new Map<string, T>();
  readonly #max: number;
  #hand: Iterator<[string, T]> | undefined;
  #saturatedUntilMs: number | undefined;

  constructor(max: number) {
    this.#max = max;
  }

  get full(): boolean {
    return this.entries.size >= this.#max;
  }

  /** Whether one more entry fits, after dropping an idle one if need be. */
  makeRoom(nowMs: number): boolean {
    if (!this.full) return true;
    if (this.#saturatedUntilMs !== undefined && nowMs < this.#saturatedUntilMs) return false;
    this.#saturatedUntilMs = undefined;
    for (let left = 2 * this.entries.size; left > 0; left--) if (this.sweepOne(nowMs)) return true;
    this.#saturatedUntilMs = nowMs + this.entries.size / ENTRIES_PER_MS;
    return false;
  }

  /** Says that an entry's last user has left, so a search may be worth repeating early. */
  released(entry: T, clock: { now(): number }): void {
    if (this.#saturatedUntilMs !== undefined && entry.isIdle(clock.now())) this.#saturatedUntilMs = undefined;
  }

  /** Looks at the next entry in turn. Returns whether it was dropped. */
  sweepOne(nowMs: number): boolean {
    let next = this.#hand?.next();
    if (next === undefined || next.done) {
      this.#hand = this.entries.entries();
      next = this.#hand.next();
      if (next.done) return false;
    }
    const [id, entry] = next.value;
    if (!entry.used) return entry.isIdle(nowMs) && this.entries.delete(id);
    entry.used = false;
    return false;
  }
}
