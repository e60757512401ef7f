import type { CallContext, Clock, Duration } from 'leeway';
import { refuseUnknown } from './options.js';
import { wholeMs } from './virtual-clock.js';

/**
 * What one attempt does: return a `value`, throw an `error`, return a `Response` with a `status`, or `hang`.
 * It takes `after` (default: no time). If its signal aborts first, it rejects with the reason, as `fetch` does.
 */
export type ScriptStep<T = unknown> =
  | { readonly value: T; readonly after?: Duration | undefined }
  | { readonly error: unknown; readonly after?: Duration | undefined }
  | {
      readonly status: number;
      readonly headers?: Readonly<Record<string, string>> | undefined;
      readonly body?: string | undefined;
      readonly after?: Duration | undefined;
    }
  | { readonly hang: true };

/** One run of a scripted operation. Times are the clock's. */
export interface ScriptedAttempt {
  readonly key: string;
  readonly callId: string;
  readonly attempt: number;
  readonly hedge: boolean;
  readonly startMs: number;
  /** Absent while it is running. */
  readonly endMs?: number;
  /** Whether its signal ended it. */
  readonly aborted: boolean;
}

/** An operation that follows a script, and records its attempts in the order in which they began. */
export interface ScriptedOperation<T> {
  (context: CallContext): Promise<T>;
  readonly attempts: readonly ScriptedAttempt[];
}

/** What the steps `S` can return. */
export type ScriptValue<S> = S extends { value: infer T }
  ? T
  : S extends { status: number }
    ? Response
    : never;

const FIELDS = {
  value: ['value', 'after'],
  error: ['error', 'after'],
  status: ['status', 'headers', 'body', 'after'],
  hang: ['hang'],
};

/** Each attempt takes the next step, whichever call it belongs to, and the last step repeats. */
export function script(clock: Clock, steps: readonly ScriptStep[]): ScriptedOperation<unknown> {
  if (steps.length === 0) throw new TypeError('A script needs at least one step, such as { value: 1 }.');
  const plans = steps.map(plan);
  const attempts: ScriptedAttempt[] = [];

  async function operation({ key, callId, attempt, hedge, signal }: CallContext): Promise<unknown> {
    const { delayMs, answer } = plans[Math.min(attempts.length, plans.length - 1)] as Plan;
    const record = { key, callId, attempt, hedge, startMs: clock.now(), aborted: false };
    attempts.push(record);
    if (delayMs > 0 && !signal.aborted) await wait(clock, delayMs, signal);
    Object.assign(record, { endMs: clock.now(), aborted: signal.aborted });
    signal.throwIfAborted();
    return answer();
  }
  return Object.assign(operation, { attempts });
}

interface Plan {
  readonly delayMs: number;
  answer(): unknown;
}

/** A bad step throws here. Thrown in an attempt, it would pass for the scripted failure. */
function plan(step: ScriptStep, index: number): Plan {
  const subject = `Step ${index + 1} of the script`;
  const kinds = Object.entries(FIELDS).filter(([kind]) => Object.hasOwn(step ?? {}, kind));
  const fields = kinds.length === 1 ? kinds[0]?.[1] : undefined;
  if (!fields) throw new TypeError(`${subject} needs exactly one of value, error, status and hang.`);
  refuseUnknown(subject, step, fields);
  if ('hang' in step) {
    if (step.hang !== true) throw new TypeError(`${subject} needs hang to be true.`);
    return { delayMs: Infinity, answer: () => undefined };
  }
  try {
    const delayMs = wholeMs(step.after ?? 0);
    if (delayMs >= 2 ** 31) throw new RangeError('after must be under 24 days: use { hang: true }');
    if ('value' in step) return { delayMs, answer: () => step.value };
    if ('error' in step) return { delayMs, answer: () => Promise.reject(step.error) };
    const { status, headers = {}, body = null } = step;
    if (Object.prototype.toString.call(body) === '[object Object]' || Array.isArray(body)) {
      throw new TypeError('body must be text: use JSON.stringify');
    }
    const answer = () => new Response(body, { status, headers });
    answer();
    return { delayMs, answer };
  } catch (cause) {
    throw new TypeError(`${subject} is bad: ${(cause as Error).message}`, { cause });
  }
}

function wait(clock: Clock, delayMs: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      cancel?.();
      signal.removeEventListener('abort', end);
      resolve();
    };
    const cancel = delayMs === Infinity ? undefined : clock.setTimer(end, delayMs, true);
    signal.addEventListener('abort', end);
  });
}
