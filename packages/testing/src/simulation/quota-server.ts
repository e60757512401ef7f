import type { VirtualClock } from '../virtual-clock.js';
import type { SettingsOf } from './scenario.js';

type QuotaSettings = SettingsOf<'quota'>;

interface Verdict {
  readonly ok: boolean;
  readonly remaining: number;
  /** Until the quota is whole again. */
  readonly resetMs: number;
  /** Until it has room for one more request. */
  readonly waitMs: number;
}

/** A server that counts each request halfway through its latency. */
export function quotaServer(
  settings: QuotaSettings,
  clock: VirtualClock,
  random: () => number,
): () => Promise<Response> {
  const judge = settings.algorithm === 'token-bucket' ? tokenBucket(settings) : fixedWindow(settings);
  const legMs = () => Math.round((settings.latencyMs / 2) * (1 + settings.jitter * (2 * random() - 1)));
  return async () => {
    await clock.sleep(legMs());
    const verdict = judge(clock.now());
    await clock.sleep(legMs());
    const headers = headersOf(verdict, settings);
    if (!verdict.ok) throw Object.assign(new Error('Too Many Requests'), { status: 429, headers });
    return new Response(null, { headers });
  };
}

/** The most requests that the quota could serve in its first `durationMs`. */
export function quotaOver(
  { algorithm, capacity, burst, startsFull }: QuotaSettings,
  durationMs: number,
): number {
  const earned = (capacity * durationMs) / 1000;
  if (algorithm === 'fixed-window') return burst * Math.ceil(earned / burst - 1e-9);
  return earned + (startsFull ? burst : 0);
}

function headersOf(
  { ok, remaining, resetMs, waitMs }: Verdict,
  { headers, burst }: QuotaSettings,
): Record<string, string> {
  if (headers === 'none') return {};
  if (headers === 'retry-after') return ok ? {} : { 'retry-after': String(Math.ceil(waitMs / 1000)) };
  const count = { 'ratelimit-remaining': String(remaining) };
  if (headers === 'remaining') return count;
  return { ...count, 'ratelimit-limit': String(burst), 'ratelimit-reset': String(Math.ceil(resetMs / 1000)) };
}

function tokenBucket({ capacity, burst, startsFull }: QuotaSettings): (nowMs: number) => Verdict {
  let tokens = startsFull ? burst : 0;
  let filledAtMs = 0;
  return (nowMs) => {
    tokens = Math.min(burst, tokens + ((nowMs - filledAtMs) * capacity) / 1000);
    filledAtMs = nowMs;
    const ok = tokens >= 1;
    if (ok) tokens -= 1;
    const untilMs = (count: number) => ((count - tokens) * 1000) / capacity;
    return { ok, remaining: Math.floor(tokens), resetMs: untilMs(burst), waitMs: untilMs(1) };
  };
}

function fixedWindow({ capacity, burst }: QuotaSettings): (nowMs: number) => Verdict {
  const windowMs = (burst * 1000) / capacity;
  let endsAtMs = 0;
  let remaining = 0;
  return (nowMs) => {
    if (nowMs >= endsAtMs) {
      endsAtMs = (Math.floor(nowMs / windowMs) + 1) * windowMs;
      remaining = burst;
    }
    const ok = remaining >= 1;
    if (ok) remaining -= 1;
    return { ok, remaining, resetMs: endsAtMs - nowMs, waitMs: endsAtMs - nowMs };
  };
}
