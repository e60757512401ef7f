/** Keeps one channel subscribed for as long as the user's client is open. */
import type { Driver, Subscriber } from './drivers.js';

/** The clients announce their end in different ways, and sometimes not at all, so their state is looked at. */
const LOOK_EVERY_MS = 100;
/** A connection that only listens cannot tell silence from a dead peer, so it pings, and has as long to answer. */
const PING_EVERY_MS = 5000;
const LONGEST_RETRY_MS = 500;

interface Attempt {
  subscriber?: Subscriber;
  answered: boolean;
  checkMs: number;
}

/** See `Connection.subscribe`. */
export function subscribe(
  driver: Driver,
  channel: string,
  onMessage: (message: string) => void,
  onSubscribed: () => void,
): () => void {
  let current: Attempt | undefined;
  let failures = 0;
  let retryMs = 0;

  function drop(attempt: Attempt | undefined): void {
    if (attempt === undefined) return;
    quietly(() => attempt.subscriber?.close());
    if (current !== attempt) return;
    current = undefined;
    retryMs = performance.now() + Math.min(LONGEST_RETRY_MS, failures++ * LOOK_EVERY_MS);
  }

  async function open(attempt: Attempt): Promise<void> {
    attempt.subscriber = await driver.duplicate();
    if (current !== attempt) return drop(attempt);
    await attempt.subscriber.listen(channel, (message) => {
      if (current === attempt) quietly(() => onMessage(message));
    });
    if (current !== attempt) return drop(attempt);
    attempt.answered = true;
    failures = 0;
    quietly(onSubscribed);
  }

  function look(): void {
    const nowMs = performance.now();
    const state = driver.state();
    if (state === 'closed' || current?.subscriber?.isLost()) drop(current);
    const attempt = current;
    if (attempt === undefined) {
      if (state !== 'ready' || nowMs < retryMs) return;
      const next = { answered: false, checkMs: nowMs + PING_EVERY_MS };
      current = next;
      open(next).catch(() => drop(next));
    } else if (nowMs >= attempt.checkMs) {
      if (attempt.answered) ping(attempt, nowMs);
      else drop(attempt);
    }
  }

  function ping(attempt: Attempt, nowMs: number): void {
    attempt.answered = false;
    attempt.checkMs = nowMs + PING_EVERY_MS;
    attempt.subscriber?.ping().then(
      () => {
        attempt.answered = true;
      },
      () => drop(attempt),
    );
  }

  const timer = setInterval(look, LOOK_EVERY_MS).unref();
  look();
  return () => {
    clearInterval(timer);
    drop(current);
  };
}

/** Nobody is there to catch an error: a listener runs inside the client's parser, and a close in a timer. */
function quietly(action: () => void): void {
  try {
    action();
  } catch {}
}
