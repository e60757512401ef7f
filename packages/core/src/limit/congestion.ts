/** One attempt that runs out of time after a long wait is bad luck. This many in a row is a pattern. */
const DOOMED_IN_A_ROW = 3;

/**
 * Under overload, a queue with deadlines admits each call just before its time is up. Every attempt is then cut
 * short, and the limit is spent on nothing for as long as calls keep coming. Once that is seen, calls that have
 * waited away half their time are refused instead, until the queue has gone one timeout without any.
 */
export class Congestion {
  #doomed = 0;
  #untilMs = -Infinity;

  /** An attempt that had waited has ended. It was `doomed` if the deadline cut it short. */
  record(doomed: boolean, timeoutMs: number, nowMs: number): void {
    this.#doomed = doomed ? this.#doomed + 1 : 0;
    if (this.#doomed >= DOOMED_IN_A_ROW) this.#untilMs = nowMs + timeoutMs;
  }

  sheds(queuedMs: number, timeoutMs: number, nowMs: number): boolean {
    if (nowMs >= this.#untilMs || queuedMs <= timeoutMs / 2) return false;
    this.#untilMs = nowMs + timeoutMs;
    return true;
  }
}
