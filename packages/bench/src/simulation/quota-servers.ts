// Models of a server that enforces a quota. They read `performance.now()`, which is 0 when a simulation starts.
import { sleep } from './virtual-time.js';

/** Which headers a server sends: none, `RateLimit-Remaining` alone, or the limit and the reset as well. */
export type QuotaHeaders = 'none' | 'remaining' | 'all';

/** The quota that a server enforces. */
export interface QuotaSettings {
  /** A bucket refills steadily. A window is whole again every `size / perSecond` seconds. */
  readonly algorithm: 'token-bucket' | 'fixed-window';
  readonly perSecond: number;
  readonly size: number;
  /** A window always does. */
  readonly startsFull: boolean;
  readonly headers: QuotaHeaders;
  /** The mean time that a request takes. */
  readonly latencyMs: number;
  /** Each leg of a request varies by up to this share either way, so answers can overtake one another. */
  readonly jitter: number;
}

/** Answers one request, or throws an error with `status` 429 and `headers`. */
export type QuotaServer = () => Promise<Response>;

interface Verdict {
  readonly ok: boolean;
  readonly remaining: number;
  /** Until the quota is whole again. */
  readonly resetMs: number;
}

/** A server that counts each request halfway through its latency. */
export function quotaServer(settings: QuotaSettings, random: () => number): QuotaServer {
  const judge = settings.algorithm === 'token-bucket' ? tokenBucket(settings) : fixedWindow(settings);
  const legMs = () => Math.round((settings.latencyMs / 2) * (1 + settings.jitter * (2 * random() - 1)));
  return async () => {
    await sleep(legMs());
    const verdict = judge(performance.now());
    await sleep(legMs());
    const headers = headersOf(verdict, settings);
    if (!verdict.ok) throw Object.assign(new Error('Too Many Requests'), { status: 429, headers });
    return new Response(null, { headers });
  };
}

/** The most requests that the quota could serve in its first `durationMs`. */
export function quotaOver(
  { algorithm, perSecond, size, startsFull }: QuotaSettings,
  durationMs: number,
): number {
  const earned = (perSecond * durationMs) / 1000;
  if (algorithm === 'fixed-window') return size * Math.ceil(earned / size - 1e-9);
  return earned + (startsFull ? size : 0);
}

function headersOf(
  { remaining, resetMs }: Verdict,
  { headers, size }: QuotaSettings,
): Record<string, string> {
  if (headers === 'none') return {};
  const count = { 'ratelimit-remaining': String(remaining) };
  if (headers === 'remaining') return count;
  return { ...count, 'ratelimit-limit': String(size), 'ratelimit-reset': String(Math.ceil(resetMs / 1000)) };
}

function tokenBucket({ perSecond, size, startsFull }: QuotaSettings): (nowMs: number) => Verdict {
  let tokens = startsFull ? size : 0;
  let filledAtMs = 0;
  return (nowMs) => {
    tokens = Math.min(size, tokens + ((nowMs - filledAtMs) * perSecond) / 1000);
    filledAtMs = nowMs;
    const ok = tokens >= 1;
    if (ok) tokens -= 1;
    return { ok, remaining: Math.floor(tokens), resetMs: ((size - tokens) * 1000) / perSecond };
  };
}

function fixedWindow({ perSecond, size }: QuotaSettings): (nowMs: number) => Verdict {
  const windowMs = (size * 1000) / perSecond;
  let endsAtMs = 0;
  let remaining = 0;
  return (nowMs) => {
    if (nowMs >= endsAtMs) {
      endsAtMs = (Math.floor(nowMs / windowMs) + 1) * windowMs;
      remaining = size;
    }
    const ok = remaining >= 1;
    if (ok) remaining -= 1;
    return { ok, remaining, resetMs: endsAtMs - nowMs };
  };
}
