import { afterEach, beforeEach, vi } from 'vitest';
import { createExecutor } from '../index.js';

let originMs = 0;

/** Runs each test of the file under fake timers, starting on a whole UTC day. */
export function useVirtualTime() {
  beforeEach(() => {
    vi.useFakeTimers({ now: Date.UTC(2030, 0, 1) });
    originMs = Date.now();
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });
}

export const elapsed = () => Date.now() - originMs;
export const advance = (ms) => vi.advanceTimersByTimeAsync(ms);
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const never = () => new Promise(() => {});
export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** An executor whose every key has `defaults`, and whose events are collected. */
export function executorWith(defaults = {}, options = {}) {
  const executor = createExecutor({ defaults, random: () => 0.5, ...options });
  const events = [];
  executor.observe({ onEvent: (event) => void events.push(event) });
  return Object.assign(executor, { events });
}

/** An operation that gives each answer in turn and then repeats the last. Errors are thrown, functions run. */
export function script(...answers) {
  const starts = [];
  const operation = async (context) => {
    const answer = answers[Math.min(starts.length, answers.length - 1)];
    starts.push(elapsed());
    if (answer instanceof Error) throw answer;
    return typeof answer === 'function' ? answer(context) : answer;
  };
  return Object.assign(operation, { starts });
}

export const httpError = (status, headers = {}) =>
  Object.assign(new Error(`HTTP ${status}`), { status, headers });
export const throttled = (seconds) => httpError(429, { 'retry-after': String(seconds) });

/** Runs time on until nothing is left to happen, and gives what `pending` resolved to. */
export async function settle(pending) {
  pending.catch(() => {});
  await vi.runAllTimersAsync();
  return pending;
}

/** The most starts that any half-open period holds. */
export function busiest(starts, periodMs) {
  let most = 0;
  for (let first = 0, last = 0; last < starts.length; last++) {
    while (starts[last] - starts[first] >= periodMs) first++;
    most = Math.max(most, last - first + 1);
  }
  return most;
}

/** Makes `count` calls at once. */
export const launch = (executor, count, operation, options = undefined, key = 'k') =>
  Promise.all(times(count, () => executor.doResult(key, operation, options)));

/** An answer for `script` that comes after a while. */
export const after = (ms, answer) => () =>
  sleep(ms).then(() => (answer instanceof Error ? Promise.reject(answer) : answer));
