import type { Queue } from './queue.js';

/** What a running attempt has from its queue. It is given back once, when nothing holds it any more. */
export class Permit {
  readonly queue: Queue;
  /** One for the attempt itself, and one for each `hold`. */
  #holders = 1;

  constructor(queue: Queue) {
    this.queue = queue;
  }

  /** Keeps the permit until the returned function is called. */
  hold(): () => void {
    let held = this.#holders > 0;
    if (held) this.#holders++;
    return () => {
      if (held) this.letGo();
      held = false;
    };
  }

  letGo(): void {
    if (this.#holders === 1) this.free();
    else if (this.#holders > 1) this.#holders--;
  }

  /** Gives the permit back, whoever holds it. */
  free(): void {
    if (this.#holders === 0) return;
    this.#holders = 0;
    this.queue.admission.leave(this.queue);
  }
}
