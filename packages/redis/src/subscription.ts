/** Keeps one channel subscribed for as long as the user's client is open. */
import type { Driver, Duplicate } from './drivers.js';

/** The clients announce their end in different ways, and sometimes not at all, so their state is looked at. */
const LOOK_EVERY_MS = 100;
/** A connection that only listens cannot tell silence from a dead peer, so it pings, and has as long to answer. */
const PING_EVERY_MS = 5000;
const LONGEST_RETRY_MS = 500;

/** One connection, from its opening until it is dropped. */
interface Link {
  subscriber?: Duplicate;
  answered: boolean;
  checkMs: number;
}

/** Does `Connection.subscribe`, on a `channel` that already has the client's `keyPrefix`. */
export function subscribe(
  driver: Driver,
  channel: string,
  onMessage: (message: string) => void,
  onSubscribed: () => void,
): () => void {
  let current: Link | undefined;
  let failures = 0;
  let retryMs = 0;

  function drop(link: Link | undefined): void {
    if (link === undefined) return;
    quietly(() => link.subscriber?.close());
    if (current !== link) return;
    current = undefined;
    retryMs = performance.now() + Math.min(LONGEST_RETRY_MS, failures++ * LOOK_EVERY_MS);
  }

  async function open(link: Link): Promise<void> {
    link.subscriber = await driver.duplicate();
    if (current !== link) return drop(link);
    await link.subscriber.connect();
    await link.subscriber.listen(channel, (message) => {
      if (current === link) quietly(() => onMessage(message));
    });
    if (current !== link) return drop(link);
    link.answered = true;
    failures = 0;
    quietly(onSubscribed);
  }

  function look(): void {
    const nowMs = performance.now();
    const state = driver.state();
    if (state === 'closed' || current?.subscriber?.isLost()) drop(current);
    const link = current;
    if (link === undefined) {
      if (state !== 'ready' || nowMs < retryMs) return;
      const next = { answered: false, checkMs: nowMs + PING_EVERY_MS };
      current = next;
      open(next).catch(() => drop(next));
    } else if (nowMs >= link.checkMs) {
      if (link.answered) ping(link, nowMs);
      else drop(link);
    }
  }

  function ping(link: Link, nowMs: number): void {
    link.answered = false;
    link.checkMs = nowMs + PING_EVERY_MS;
    link.subscriber?.ping().then(
      () => {
        link.answered = true;
      },
      () => drop(link),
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
