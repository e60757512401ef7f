import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { createExecutor, isLeewayError, memoryStore, permanent } from '../index.js';
import { systemClock } from '../time/clock.js';
import { busiest, httpError, sleep, throttled, times } from './calls.test-kit.js';

const RUNS = Number(process.env.LEEWAY_PROPERTY_RUNS ?? 400);
const ms = (max) => fc.integer({ min: 1, max });
const optional = (fields) => fc.record(fields, { requiredKeys: [] });

const policies = optional({
  maxAttempts: fc.integer({ min: 1, max: 4 }),
  backoff: fc.constantFrom('none', { delay: 30 }, { kind: 'exponential', initial: 20 }),
  attemptTimeout: ms(300),
  timeout: ms(2000),
  retryFor: ms(500),
  maxRetryAfter: fc.constantFrom(100, 60_000),
  budget: fc.constantFrom('unlimited', { capacity: 2 }, { capacity: 1, dryRun: true }),
  maxQueue: fc.nat(5),
  maxWait: fc.nat(1000),
  hedge: fc.record({ after: ms(100), max: fc.integer({ min: 1, max: 2 }) }),
  circuit: optional({
    consecutiveFailures: fc.integer({ min: 1, max: 4 }),
    cooldown: ms(400),
    probes: ms(2),
    dryRun: fc.boolean(),
  }),
  canary: fc.record({ percent: fc.nat(100), attemptTimeout: ms(100) }),
  own: fc.constantFrom(
    'adaptive',
    { rate: '2/100ms', burst: 1 },
    { rate: '1/200ms', partitioned: true },
    { rate: '1/s', dryRun: true },
  ),
});
const answers = fc.record({
  kind: fc.constantFrom('value', 'value', 'error', 'error', 'final', 'throttled', 'sync', 'hang', 'held'),
  afterMs: fc.nat(200),
  obeys: fc.boolean(),
});
const calls = fc.record({
  atMs: fc.nat(600),
  key: fc.constantFrom('a', 'b'),
  answers: fc.array(answers, { minLength: 1, maxLength: 4 }),
  abortAfterMs: fc.option(fc.nat(500), { freq: 2 }),
  options: optional({ idempotent: fc.boolean(), priority: fc.nat(2), partition: fc.constantFrom('x', 'y') }),
});
const worlds = fc.record({
  rate: ms(6),
  slots: ms(4),
  documents: fc.array(fc.record({ atMs: fc.nat(1000), a: policies, b: policies }), {
    minLength: 1,
    maxLength: 3,
  }),
  calls: fc.array(calls, { minLength: 1, maxLength: 25, size: 'max' }),
  closeAtMs: fc.option(fc.nat(1500), { freq: 2 }),
});

/** Every key is under the same named window and slots, whatever else changes. */
function documentOf({ rate, slots }, version) {
  const policy = ({ own, ...fields }) => ({
    ...fields,
    rateLimit: own ? ['rate', own] : 'rate',
    concurrency: 'slots',
  });
  return {
    limits: { rate: `${rate}/250ms`, slots: { max: slots } },
    policies: { a: policy(version.a), b: policy(version.b) },
  };
}

/** Plays an answer, and keeps the test's own count of what the dependency is working on. */
function answer({ kind, afterMs, obeys }, { signal, hold }, world, log) {
  if (kind === 'sync') throw httpError(500);
  let working = true;
  const done = () => {
    if (working) world.working--;
    working = false;
  };
  world.mostWorking = Math.max(world.mostWorking, ++world.working);
  // The slot of an abandoned operation is freed after 5 s, so from then on it is not counted.
  signal.addEventListener('abort', () => setTimeout(done, 4999));
  if (kind === 'held') setTimeout(hold(), afterMs + 100);
  return new Promise((resolve, reject) => {
    if (obeys) signal.addEventListener('abort', () => [done(), reject(signal.reason)]);
    setTimeout(
      () => {
        done();
        if (obeys && signal.aborted) return;
        const errors = {
          error: httpError(503),
          final: permanent(new Error('no')),
          throttled: throttled(0.15),
        };
        if (kind in errors) reject(errors[kind]);
        else resolve(log.values[log.values.push({}) - 1]);
      },
      kind === 'hang' ? 20_000 : afterMs,
    );
  });
}

async function makeCall(executor, plan, world, signal) {
  await sleep(plan.atMs);
  const log = {
    plan,
    starts: [],
    values: [],
    discarded: [],
    policy: executor.explain(plan.key).policy,
    beganMs: Date.now(),
  };
  const controller = new AbortController();
  if (plan.abortAfterMs !== null) setTimeout(() => controller.abort(), plan.abortAfterMs);
  log.signal = plan.abortAfterMs === null ? (plan.atMs % 2 ? signal : undefined) : controller.signal;
  const operation = (context) => {
    world.starts.push(Date.now());
    log.starts.push([context.attempt, context.hedge, Date.now() - log.beganMs]);
    return answer(plan.answers[(context.attempt - 1) % plan.answers.length], context, world, log);
  };
  log.result = await executor.doResult(plan.key, operation, {
    ...plan.options,
    signal: log.signal,
    discard: (value) => log.discarded.push(value),
  });
  return log;
}

function checkCall({ plan, starts, values, discarded, policy, result, signal }) {
  const { timeline } = result;
  expect(timeline.attempts.map(({ attempt, hedge, startMs }) => [attempt, hedge, startMs])).toEqual(starts);
  const hedges = starts.filter(([, hedge]) => hedge).length;
  expect(starts.length - hedges).toBeLessThanOrEqual(policy.maxAttempts);
  expect(hedges).toBeLessThanOrEqual(plan.options.idempotent === false ? 0 : (policy.hedge.max ?? 0));
  if (plan.options.idempotent === false) {
    expect(timeline.attempts.slice(0, -1).filter(({ outcome }) => outcome.reason !== 'http_429')).toEqual([]);
  }
  expect(result.ok).toBe(timeline.stop === 'success');
  if (policy.timeout !== 'off') expect(timeline.durationMs).toBeLessThanOrEqual(policy.timeout);
  if (plan.abortAfterMs !== null) expect(timeline.durationMs).toBeLessThanOrEqual(plan.abortAfterMs);
  if (isLeewayError(result.error) && starts.length > 0) expect(result.error.code).toMatch(/timeout$/);
  // Each value is either returned or discarded, once.
  const seen = [...discarded, ...(result.ok ? [result.value] : [])];
  expect([seen.length, new Set(seen).size]).toEqual([values.length, values.length]);
  if (signal) expect(getEventListeners(signal, 'abort')).toEqual([]);
}

async function checkWorld(plan) {
  const world = { starts: [], working: 0, mostWorking: 0 };
  const ended = [];
  let draws = 0;
  const observers = [{ onCall: ({ callId }) => void ended.push(callId), onEvent() {} }];
  const executor = createExecutor({
    random: () => (++draws * 0.618) % 1,
    observers: plan.rate % 2 ? observers : [],
  });
  const [first, ...reloads] = plan.documents;
  executor.update(documentOf(plan, first));
  for (const version of reloads) setTimeout(() => executor.update(documentOf(plan, version)), version.atMs);
  const closed = plan.closeAtMs !== null && sleep(plan.closeAtMs).then(executor.close);
  const { signal } = new AbortController();
  let logs: unknown[];
  Promise.all([closed, ...plan.calls.map((call) => makeCall(executor, call, world, signal))]).then(
    ([, ...all]) => {
      logs = all;
    },
  );
  await vi.runAllTimersAsync();

  expect(logs, 'every call has settled').toBeDefined();
  logs.forEach(checkCall);
  expect(new Set(ended).size).toBe(ended.length);
  if (plan.rate % 2 && !closed) expect(ended).toHaveLength(logs.length);
  expect(busiest(world.starts, 250)).toBeLessThanOrEqual(plan.rate);
  expect(world.mostWorking).toBeLessThanOrEqual(plan.slots);
  const { keys, limits } = executor.snapshot();
  expect(keys.filter(({ inFlight, queued }) => inFlight + queued > 0)).toEqual([]);
  expect(limits.find(({ name }) => name === 'slots').inUse).toBe(0);
  if (closed) return;
  // With a cooldown too long to free a lost probe's place, a half-open circuit must still take a call.
  for (const { key } of keys.filter(({ circuit }) => circuit?.state === 'half_open')) {
    executor.update({ defaults: { circuit: { cooldown: '1d' } } });
    expect((await executor.doResult(key, () => 1)).ok).toBe(true);
  }
  expect(vi.getTimerCount()).toBe(0);
}

test('whatever the policies, results, aborts, reloads and closes, every promise of the loop holds', {
  timeout: 600_000,
}, async () => {
  const property = fc
    .asyncProperty(worlds, checkWorld)
    .beforeEach(() => void vi.useFakeTimers())
    .afterEach(() => void vi.useRealTimers());
  await fc.assert(property, { seed: 20, numRuns: RUNS });
});

/** The longest that a message takes to reach the store, or to come back. */
const HOP_MS = 8;
const fleets = fc.record({
  world: worlds,
  size: fc.integer({ min: 2, max: 3 }),
  onOutage: fc.constantFrom('local', 'local', 'allow', 'deny'),
  hopsMs: fc.array(fc.nat(HOP_MS), { minLength: 1, maxLength: 7 }),
  faults: fc.array(
    fc.record({
      kind: fc.constantFrom('silence', 'refusal', 'lost reply', 'flush', 'unshare'),
      atMs: fc.nat(1200),
      forMs: fc.oneof(fc.nat(300), fc.nat(7000)),
    }),
    { maxLength: 3 },
  ),
});

/** A `memoryStore` behind a link that is slow, and suffers whichever faults are in `active`. */
function linkTo({ onOutage, hopsMs }) {
  const link = { inner: memoryStore(), active: new Set(), pending: 0 };
  const suffers = (kind) => [...link.active].find((fault) => fault.kind === kind);
  let hops = 0;
  const hop = () => sleep(hopsMs[hops++ % hopsMs.length]);
  async function carry(request) {
    await hop();
    await suffers('silence')?.over;
    if (suffers('refusal')) throw new Error('refused');
    const reply = await link.inner.exchange(request);
    await hop();
    if (suffers('lost reply')) throw new Error('reset');
    return reply;
  }
  link.store = {
    timeoutMs: 100,
    onOutage,
    watch: (listener) => link.inner.watch(listener),
    exchange(request) {
      link.pending++;
      return carry(request).finally(() => link.pending--);
    },
  };
  return link;
}

/** The platform's clock, counting the timers that are still set when `closed` is called, or are set after it. */
function countingClock() {
  const timers = new Set();
  let closed = false;
  const clock = {
    ...systemClock,
    strays: 0,
    closed() {
      closed = true;
      clock.strays += timers.size;
    },
    setTimer(ring, delayMs) {
      const timer = setTimeout(() => [timers.delete(timer), ring()], delayMs);
      timers.add(timer);
      if (closed) clock.strays++;
      return () => [timers.delete(timer), clearTimeout(timer)];
    },
  };
  return clock;
}

function sharedDocumentOf({ rate, slots }, version, shared) {
  const { policies } = documentOf({ rate, slots }, version);
  const { a } = policies;
  policies.a = {
    ...a,
    rateLimit: [a.rateLimit]
      .flat()
      .map((limit) => (limit.rate ? { ...limit, shared: shared && !limit.dryRun } : limit)),
    ...(a.circuit && { circuit: { ...a.circuit, shared } }),
    ...(a.budget?.capacity && { budget: { ...a.budget, shared } }),
  };
  return { limits: { rate: { rate: `${rate}/250ms`, shared }, slots: { max: slots, shared } }, policies };
}

/** Heartbeats never run out, so time is moved on only until `isDone`. */
async function advanceUntil(what, isDone) {
  for (let steps = 0; steps < 20_000 && !isDone(); steps++) await vi.advanceTimersByTimeAsync(250);
  expect(isDone(), what).toBe(true);
}

/** Spreads the calls over the executors, and waits until nothing is left of them. */
async function runWave(executors, calls) {
  const world = { starts: [], working: 0, mostWorking: 0 };
  let logs: unknown[];
  Promise.all(calls.map((call, index) => makeCall(executors[index % executors.length], call, world))).then(
    (all) => {
      logs = all;
    },
  );
  await advanceUntil('every call has settled', () => logs !== undefined);
  const holds = (executor) => executor.snapshot().limits.some(({ inUse }) => inUse > 0);
  await advanceUntil('every slot is free', () => world.working === 0 && !executors.some(holds));
  logs.forEach(checkCall);
  return world;
}

async function checkSharing(world, { rate, slots }, link) {
  // A start lags its grant by one hop, and a permit that is given back takes up to three more.
  expect(busiest(world.starts, 250 - 4 * HOP_MS)).toBeLessThanOrEqual(rate);
  expect(world.mostWorking).toBeLessThanOrEqual(slots);
  // Long enough for places in line to lapse, and far too short for a lease to.
  await vi.advanceTimersByTimeAsync(1500);
  const limits = [{ id: 'limit:slots', kind: 'concurrency', capacity: slots, held: 0 }];
  const request = { member: 'test', leaving: true, limits, asks: [], budgets: [], circuits: [] };
  const { asks } = await link.inner.exchange({
    ...request,
    asks: [{ count: slots, needs: [{ limit: 0, cost: 1 }] }],
  });
  expect(asks[0].granted, 'every lease has come back').toBe(slots);
  await link.inner.exchange(request);
}

async function checkFleet({ world: plan, size, faults, ...settings }) {
  const link = linkTo(settings);
  const observers = [{ onEvent() {} }];
  const clocks = times(size, countingClock);
  const executors = clocks.map((clock) =>
    createExecutor({ store: link.store, clock, random: () => 0.5, observers }),
  );
  let [version] = plan.documents;
  const load = (next = version) => {
    version = next;
    const shared = ![...link.active].some(({ kind }) => kind === 'unshare');
    for (const executor of executors) executor.update(sharedDocumentOf(plan, version, shared));
  };
  load();
  for (const next of plan.documents.slice(1)) setTimeout(() => load(next), next.atMs);
  for (const { kind, atMs, forMs } of faults) {
    setTimeout(async () => {
      const fault = { kind, over: sleep(forMs) };
      link.active.add(fault);
      if (kind === 'flush') link.inner = memoryStore();
      if (kind === 'unshare') load();
      await fault.over;
      link.active.delete(fault);
      if (kind === 'unshare') load();
    }, atMs);
  }
  // While fake time is being advanced, a timer of 0 ms takes 1 ms.
  const calls = plan.calls.map((call) => (call.abortAfterMs === 0 ? { ...call, abortAfterMs: 1 } : call));
  let world = await runWave(executors, calls);
  if (faults.length > 0) {
    // The faults end, and what they stranded lapses. Sharing must then be as exact as ever.
    await vi.advanceTimersByTimeAsync(20_000);
    world = await runWave(executors, calls);
  }
  await checkSharing(world, plan, link);
  expect(executors.map((executor) => executor.snapshot().store)).toEqual(
    times(size, () => ({ up: true, members: size })),
  );

  // They close under load, and perhaps in a silence that outlasts the closing.
  const obedient = ({ signal }) =>
    new Promise((resolve) => [setTimeout(resolve, 40), signal.addEventListener('abort', resolve)]);
  for (const executor of executors) for (const key of 'ab') executor.doResult(key, obedient);
  await vi.advanceTimersByTimeAsync((plan.closeAtMs ?? 0) % 60);
  if (faults.length > 1) link.active.add({ kind: 'silence', over: sleep(400) });
  let open = size;
  executors.forEach(async (executor, index) => {
    await executor.close();
    clocks[index].closed();
    open--;
  });
  await advanceUntil('every executor has closed', () => open === 0 && link.pending === 0);
  expect(
    clocks.map(({ strays }) => strays),
    'timers after close',
  ).toEqual(times(size, () => 0));
}

test('whatever befalls the link to their store, executors settle every call, and share exactly once it is sound', {
  timeout: 600_000,
}, async () => {
  const property = fc
    .asyncProperty(fleets, checkFleet)
    .beforeEach(() => void vi.useFakeTimers())
    .afterEach(() => void vi.useRealTimers());
  await fc.assert(property, { seed: 20, numRuns: Math.ceil(RUNS / 4), endOnFailure: true });
});
