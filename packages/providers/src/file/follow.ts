// Polling, because change notifications miss swapped links, replaced directories and network mounts, and a
// change has to be watched until it settles anyway.
import { clearTimeout, setTimeout } from 'node:timers';
import { type Look, look, sameContent } from './look.js';

const POLL_MS = 100;
/** Content has settled once this many further looks find it unchanged. */
const SETTLE_LOOKS = 4;
/** Some file systems keep times to 2 s, so a stamp is trusted only after the content has outlasted that. */
const TRUST_STAMP_LOOKS = 25;
/** How long the wait for the first content may keep the process alive. */
const START_UP_LOOKS = 50;

/**
 * Calls `onSettled`, which must not throw, each time the content at `path` has changed and then held still.
 * Returns the function that stops.
 */
export function follow(path: string, onSettled: (found: Look) => void): () => void {
  let latest: Look | undefined;
  let delivered: Look | undefined;
  let unchangedLooks = 0;
  let trustedLooks = 0;
  let looks = 0;
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;

  async function poll(): Promise<void> {
    const found = await look(path, trustedLooks >= TRUST_STAMP_LOOKS ? latest : undefined);
    if (stopped) return;
    const unchanged = sameContent(found, latest);
    unchangedLooks = unchanged ? unchangedLooks + 1 : 0;
    trustedLooks = unchanged && stampOf(found) === stampOf(latest) ? trustedLooks + 1 : 0;
    latest = found;

    const settled = unchangedLooks >= SETTLE_LOOKS || (looks === 0 && isAtRest(found));
    looks++;
    if (settled) {
      const isNew = !sameContent(found, delivered);
      delivered = found;
      if (isNew) onSettled(found);
      if (stopped) return;
    }
    timer = setTimeout(poll, POLL_MS);
    // A script that awaits `ready()` has nothing else to keep it running until the first content is in.
    if (delivered !== undefined || looks >= START_UP_LOOKS) timer.unref();
  }

  void poll();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

function stampOf(found: Look | undefined): string | undefined {
  return found?.bytes === undefined ? undefined : found.stamp;
}

/** At start-up there is no need to wait for a file that is missing, or that nobody has touched lately. */
function isAtRest(found: Look): boolean {
  return found.bytes === undefined || found.ageMs >= SETTLE_LOOKS * POLL_MS;
}
