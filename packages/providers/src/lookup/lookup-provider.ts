import type { Duration, PolicyProvider, PolicySink } from 'leeway';
import { checkOptionNames, durationMs, jittered } from '../options.js';
import { Digest } from './digest.js';
import { Lookups, type PolicyLookup } from './lookups.js';

/** How long answers are kept and waited for. A duration is above 0, and a bare number is milliseconds. */
export interface LookupProviderOptions {
  /** How long an answer is fresh. The first call after that starts a refresh. Default: 1m. */
  readonly ttl?: Duration | undefined;
  /** The same, for the answer that a key has no policy. Default: 10s, or `ttl` if that is shorter. */
  readonly missTtl?: Duration | undefined;
  /** The limit on one look-up. Default: 3s. */
  readonly timeout?: Duration | undefined;
}

const OWNER = 'lookupProvider';
const FIRST_BACKOFF_MS = 1000;
const MAX_BACKOFF_MS = 60_000;

/**
 * Provides policies key by key. A key's first use waits for `lookup`; later ones run at once, on the old
 * answer while a stale one is refreshed. A key that is not used is not refreshed, and a miss, a failure or a
 * bad policy affects no other key.
 *
 * @throws {TypeError} if `lookup` or an option is bad.
 * @example lookupProvider((key, { signal }) => settings.find(key, { signal }), { ttl: '5m' })
 */
export function lookupProvider(lookup: PolicyLookup, options: LookupProviderOptions = {}): PolicyProvider {
  if (typeof lookup !== 'function')
    throw new TypeError(`${OWNER} takes a function from a key to its policy.`);
  checkOptionNames(OWNER, options, ['ttl', 'missTtl', 'timeout']);
  const ttlMs = durationMs(OWNER, 'ttl', options.ttl ?? '1m');
  const missTtlMs = durationMs(OWNER, 'missTtl', options.missTtl ?? Math.min(ttlMs, 10_000));
  const timeoutMs = durationMs(OWNER, 'timeout', options.timeout ?? '3s');
  const watches = new Set<Watch>();
  return {
    name: 'lookup',
    watch(sink) {
      if (sink.followKey === undefined) throw new TypeError(`${OWNER} needs a sink that has followKey.`);
      const watch = {
        sink,
        ttlMs,
        missTtlMs,
        lookups: new Lookups(lookup, timeoutMs),
        digest: new Digest(sink),
        stopped: false,
      };
      watches.add(watch);
      sink.update({});
      return () => {
        watch.stopped = true;
        watches.delete(watch);
        watch.lookups.stop();
        watch.digest.stop();
      };
    },
    async lookup(key) {
      // No policy can be written for such a key alone, and a store might take it for a pattern.
      if (key.includes('*')) return;
      await Promise.all([...watches].map((watch) => follow(key, watch)));
    },
  };
}

/** What one executor's keys have in common. */
interface Watch {
  readonly sink: PolicySink;
  readonly lookups: Lookups;
  readonly digest: Digest;
  readonly ttlMs: number;
  readonly missTtlMs: number;
  stopped: boolean;
}

/** What is known of a key lives in this closure, which the executor drops with the key's state. */
async function follow(key: string, watch: Watch): Promise<void> {
  const { sink, lookups, digest, ttlMs, missTtlMs } = watch;
  let staleAtMs = Infinity;
  let failures = 0;
  let lastRejection: string | undefined;
  const update = sink.followKey?.(key, () => {
    if (performance.now() >= staleAtMs) void refresh(false);
  });

  async function refresh(isFirst: boolean): Promise<void> {
    staleAtMs = Infinity;
    let freshMs: number;
    try {
      const fields = (await lookups.get(key, isFirst)) ?? undefined;
      if (watch.stopped) return;
      const rejection = update?.(fields);
      if (rejection !== undefined && rejection.message !== lastRejection) digest.rejected(rejection);
      lastRejection = rejection?.message;
      failures = 0;
      freshMs = fields === undefined || rejection !== undefined ? missTtlMs : ttlMs;
    } catch (error) {
      if (watch.stopped) return;
      if (failures === 0) digest.failed(key, error);
      freshMs = jittered(Math.min(Math.min(ttlMs, FIRST_BACKOFF_MS) * 2 ** failures++, MAX_BACKOFF_MS));
    }
    staleAtMs = performance.now() + freshMs;
  }

  if (update !== undefined) await refresh(true);
}
