import type { Cost } from '../limit/demand.js';
import { unknownOption } from '../policy/spelling.js';
import { parseDuration } from '../time/duration.js';
import { safeAttributes } from '../timeline/attributes.js';
import type { Attributes, Timeline } from '../timeline/timeline.js';
import type { CallOptions } from './types.js';

/** A call's options, checked and copied, so that a caller who reuses the object changes nothing. */
export interface CallSettings {
  /** Whether the caller used `doResult`. */
  readonly wantsResult: boolean;
  readonly signal: AbortSignal | undefined;
  readonly timeoutMs: number;
  /** Whether it has either of those. */
  readonly interrupts: boolean;
  readonly idempotent: boolean;
  readonly hedge: boolean;
  readonly fallback: ((error: unknown, timeline: Timeline) => unknown) | undefined;
  readonly partition: string | number | undefined;
  readonly cost: Cost;
  readonly priority: number;
  readonly attributes: Attributes | undefined;
  readonly vetoRetry: (() => string | undefined) | undefined;
  readonly retryAfterHeader: string | undefined;
  readonly discard: ((value: unknown) => unknown) | undefined;
}

const OPTIONS: Record<keyof CallOptions, true> = {
  signal: true,
  timeout: true,
  idempotent: true,
  hedge: true,
  fallback: true,
  partition: true,
  cost: true,
  priority: true,
  attributes: true,
  vetoRetry: true,
  retryAfterHeader: true,
  discard: true,
};

/** What every `doValue` without options shares. */
export const VALUE_DEFAULTS = readCallOptions({}, false) as CallSettings;
/** What every `doResult` without options shares. */
export const RESULT_DEFAULTS = readCallOptions({}, true) as CallSettings;

/** The settings, or what is wrong with the options. A value is never quoted, since it may be a secret. */
export function readCallOptions(
  options: CallOptions<unknown, unknown>,
  wantsResult: boolean,
): CallSettings | string {
  if (typeof options !== 'object') return 'its options must be an object';
  // A misspelt `idempotent` would repeat a charge.
  const unknown = unknownOption(options, OPTIONS);
  if (unknown !== undefined) return `a call has ${unknown}`;
  const { signal, timeout, idempotent = true, fallback, partition, cost = 1, priority = 0 } = options;
  const { attributes, discard, hedge = true, vetoRetry, retryAfterHeader } = options;
  const timeoutMs = timeout === undefined ? Infinity : readTimeoutMs(timeout);
  if (timeoutMs === undefined) return "timeout must be milliseconds, or a duration such as '1.5s'";
  if (signal != null && typeof signal.addEventListener !== 'function') return 'signal must be an AbortSignal';
  if (typeof idempotent !== 'boolean') return 'idempotent must be true or false';
  if (typeof hedge !== 'boolean') return 'hedge must be true or false';
  if (fallback !== undefined && typeof fallback !== 'function') return 'fallback must be a function';
  if (discard !== undefined && typeof discard !== 'function') return 'discard must be a function';
  if (vetoRetry !== undefined && typeof vetoRetry !== 'function') return 'vetoRetry must be a function';
  if (retryAfterHeader !== undefined && typeof retryAfterHeader !== 'string') {
    return 'retryAfterHeader must be the name of a header';
  }
  if (partition != null && typeof partition !== 'string' && typeof partition !== 'number') {
    return 'partition must be a string or a number';
  }
  if (!isCost(cost)) return 'cost must be a number of 0 or more, or such a number for each name of a limit';
  if (typeof priority !== 'number' || Number.isNaN(priority)) return 'priority must be a number';
  if (attributes != null && typeof attributes !== 'object') return 'attributes must be an object';
  return {
    wantsResult,
    signal: signal ?? undefined,
    timeoutMs,
    interrupts: signal != null || timeoutMs < Infinity,
    idempotent,
    hedge: hedge && idempotent,
    fallback,
    partition: partition ?? undefined,
    cost: typeof cost === 'number' ? cost : { ...cost },
    priority,
    attributes: attributes == null ? undefined : safeAttributes(attributes),
    vetoRetry,
    retryAfterHeader: retryAfterHeader?.toLowerCase(),
    discard,
  };
}

/** What is left of another deadline may be negative or infinite, and is still a fair timeout. */
function readTimeoutMs(timeout: unknown): number | undefined {
  return typeof timeout === 'number' && !Number.isNaN(timeout) ? timeout : parseDuration(timeout);
}

function isCost(cost: unknown): boolean {
  if (typeof cost !== 'object') return isAmount(cost);
  return cost !== null && !Array.isArray(cost) && Object.values(cost).every(isAmount);
}

function isAmount(value: unknown): boolean {
  return typeof value === 'number' && value >= 0 && value < Infinity;
}
