/** A value's place in a chain, by which it is removed without a search. */
export interface Link<T> {
  readonly value: T;
  previous: Link<T> | undefined;
  next: Link<T> | undefined;
}

/** A doubly linked list. A `Set` finds its first member only after stepping over all that it has deleted. */
export class Chain<T> {
  first: Link<T> | undefined;
  #last: Link<T> | undefined;

  push(value: T): Link<T> {
    const link: Link<T> = { value, previous: this.#last, next: undefined };
    if (this.#last === undefined) this.first = link;
    else this.#last.next = link;
    this.#last = link;
    return link;
  }

  remove({ previous, next }: Link<T>): void {
    if (previous === undefined) this.first = next;
    else previous.next = next;
    if (next === undefined) this.#last = previous;
    else next.previous = previous;
  }
}
