import type { Snapshot } from 'leeway';
import type { KeyRow, Trouble } from '../page/wire.js';
import type { KeyTraffic } from '../recorder/traffic.js';

const MAX_LIMITS = 20;
/** Stops that are the server's answer or the caller's choice. A few are part of a normal day. */
const ORDINARY_STOPS = ['success', 'non_retryable', 'aborted'];
const LATEST_STEPS = 5;
const WEIGHT = { bad: 100, warn: 1 };

/** Joins what was recorded of each key with its live state. */
export function keyRows(traffic: readonly KeyTraffic[], snapshot: Snapshot | undefined) {
  const counts = new Map(traffic.map((row) => [row.key, row]));
  const states = new Map(snapshot?.keys.map((state) => [state.key, state]));
  const budgets = new Map(snapshot?.budgets.map((budget) => [budget.name, budget]));
  const limits = new Map(snapshot?.limits.map((limit) => [limit.name, limit]));

  function rowOf(key: string): KeyRow {
    const {
      calls = 0,
      attempts = 0,
      hedges = 0,
      stops = {},
      series = [],
      p50Ms,
      p99Ms,
    } = counts.get(key) ?? {};
    const state = states.get(key);
    const row = {
      key,
      calls,
      failed: calls - (stops.success ?? 0),
      lately: snapshot && latelyOf(series),
      attempts,
      hedges,
      stops: Object.entries(stops).sort((a, b) => b[1] - a[1]),
      p50Ms,
      p99Ms,
      series,
      state,
      budget: state?.budget === undefined ? undefined : budgets.get(state.budget),
      limits: state?.limits.slice(0, MAX_LIMITS).flatMap((name) => limits.get(name) ?? []) ?? [],
    };
    return { ...row, troubles: troublesOf(row).sort((a, b) => WEIGHT[b.level] - WEIGHT[a.level]) };
  }

  return { keys: [...new Set([...counts.keys(), ...states.keys()])], rowOf };
}

function latelyOf(series: KeyRow['series']): KeyRow['lately'] {
  const latest = series.slice(-LATEST_STEPS);
  return {
    calls: latest.reduce((sum, { calls }) => sum + calls, 0),
    failed: latest.reduce((sum, { failures }) => sum + failures, 0),
  };
}

/** By the worst trouble and then by name, so that rows do not trade places at every refresh. Idle keys go last. */
export function troubleFirst(a: KeyRow, b: KeyRow): number {
  const rank = ({ troubles: [worst], calls }: KeyRow) => (worst ? WEIGHT[worst.level] : calls > 0 ? 0 : -1);
  return rank(b) - rank(a) || (a.key < b.key ? -1 : 1);
}

function troublesOf(row: Omit<KeyRow, 'troubles'>): Trouble[] {
  const { calls, failed, lately, attempts, stops, state, budget, limits } = row;
  const troubles: Trouble[] = [];
  const add = (level: Trouble['level'], text: string) => troubles.push({ level, text });

  const circuit = state?.circuit;
  if (circuit !== undefined && circuit.state !== 'closed') {
    const level = circuit.dryRun || circuit.state === 'half_open' ? 'warn' : 'bad';
    add(level, `Circuit ${circuit.dryRun ? 'would be' : 'is'} ${circuit.state.replace('_', '-')}`);
  }
  if (budget?.tokens !== undefined && budget.capacity && budget.tokens < budget.capacity / 5) {
    add('warn', budget.tokens < 1 ? 'Retry budget is spent' : 'Retry budget is low');
  }
  const lost = stops.filter(([stop]) => !ORDINARY_STOPS.includes(stop));
  const lostShare = lost.reduce((sum, [, count]) => sum + count, 0) / calls;
  if (lostShare >= 0.01) {
    const isOver = lately !== undefined && lately.calls > 0 && lately.failed < lately.calls * 0.05;
    const verb = isOver || !lately?.calls ? 'Lost' : 'Losing';
    add(lostShare >= 0.05 && !isOver ? 'bad' : 'warn', `${verb} calls to ${lost[0]?.[0]}`);
  } else if (failed > calls / 2) add('warn', 'Most calls do not succeed');
  if (attempts >= calls * 1.5 && calls > 0) add('warn', 'Retries add much load');
  if (limits.some(({ pausedMs }) => pausedMs)) add('warn', 'A limit is paused');
  if (state !== undefined && state.queued >= 10) add('warn', 'Calls are queueing');
  if (state?.chaos) add('warn', 'Chaos is injecting faults');
  return troubles;
}
