/** An item knows its own place, so it can leave from the middle. It is -1 outside a heap. */
export interface HeapItem {
  heapIndex: number;
}

/** A binary heap whose items can be moved or removed in logarithmic time. */
export class Heap<T extends HeapItem> {
  /** In heap order: only the first is in its sorted place. */
  readonly items: T[] = [];
  readonly #precedes: (a: T, b: T) => boolean;

  constructor(precedes: (a: T, b: T) => boolean) {
    this.#precedes = precedes;
  }

  get first(): T | undefined {
    return this.items.length === 0 ? undefined : this.items[0];
  }

  /** Adds an item, or moves one whose rank has changed. */
  place(item: T): void {
    if (item.heapIndex < 0) item.heapIndex = this.items.push(item) - 1;
    if (this.items.length > 1) this.#sift(item, item.heapIndex);
  }

  remove(item: T): void {
    const last = this.items.pop() as T;
    if (last !== item) this.#sift(last, item.heapIndex);
    item.heapIndex = -1;
  }

  #sift(item: T, from: number): void {
    const { items } = this;
    let index = from;
    while (index > 0 && this.#precedes(item, items[(index - 1) >> 1] as T)) {
      index = this.#pull((index - 1) >> 1, index);
    }
    for (let child = 2 * index + 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && this.#precedes(items[child + 1] as T, items[child] as T)) child++;
      if (!this.#precedes(items[child] as T, item)) break;
      index = this.#pull(child, index);
    }
    items[index] = item;
    item.heapIndex = index;
  }

  /** Moves an item into the hole, and returns where the hole is now. */
  #pull(from: number, hole: number): number {
    const item = this.items[from] as T;
    this.items[hole] = item;
    item.heapIndex = hole;
    return from;
  }
}
