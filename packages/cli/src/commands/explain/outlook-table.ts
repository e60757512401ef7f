/** What follows from a policy, in words. */
import type { Policy } from 'leeway';
import type { Policies } from '../../analysis/policies.js';
import { count, duration } from '../../shared/text.js';
import { showRate } from './policy-table.js';
import type { Outlook } from './report.js';

/** Cells for `table`, which are not yet `safe`. */
export type Rows = (readonly string[])[];

/** The range of the wait before each listed retry. */
export function backoffRows({ backoff, worstCase }: Outlook): Rows {
  if (backoff[0]?.maxMs === Infinity) return [['each retry', 'waits as long as the registered backoff says']];
  const rows = backoff.map(({ retry, minMs, maxMs }) => [
    `retry ${retry}`,
    minMs === maxMs ? duration(minMs) : `${duration(minMs)} to ${duration(maxMs)}`,
  ]);
  return worstCase.attempts - 1 > rows.length ? [...rows, ['and so on']] : rows;
}

/** The most attempts and time that one call can take, or why there is no bound. */
export function worstCaseRows(policies: Policies, policy: Policy, { worstCase }: Outlook): Rows {
  const { attempts, hedges, timeMs, timeWithRetryAfterMs, unbounded } = worstCase;
  if (attempts === 0) return [['attempts', '0: the circuit is held open']];
  const most =
    attempts === Infinity ? 'unbounded: maxAttempts is unlimited' : attempts.toLocaleString('en-US');
  const rows = [['attempts', hedges > 0 ? `${most}, and ${count(hedges, 'hedge')}` : most]];
  if (timeMs === Infinity) return [...rows, ...unbounded.map((reason) => ['time', `unbounded: ${reason}`])];
  const time = (ms: number, otherwise: string) =>
    `${duration(ms)}${ms === policy.timeout ? ', when timeout ends it' : otherwise}`;
  const shared = policies.limits(policy).some(({ settings }) => settings?.shared);
  rows.push(['time', time(timeMs, shared ? ", and the store's time to answer" : '')]);
  if (timeWithRetryAfterMs > timeMs) {
    const asked = `, if the server asks for ${duration(policy.maxRetryAfter)} each time`;
    rows.push(['with Retry-After', time(timeWithRetryAfterMs, asked)]);
  }
  return rows;
}

/** What reaches a server that fails every attempt, and what holds that down. */
export function loadRows(
  policies: Policies,
  policy: Policy,
  report: Outlook & { readonly canary?: Outlook },
): Rows {
  const perCall = ({ worstCase }: Outlook) => worstCase.attempts + worstCase.hedges;
  const figure = (value: number) => value.toLocaleString('en-US', { maximumSignificantDigits: 6 });
  const share = policy.canary === 'off' ? 0 : policy.canary.percent / 100;
  const load =
    (share < 1 ? (1 - share) * perCall(report) : 0) + (share && share * perCall(report.canary ?? report));
  const budgetCanStop = report.outage !== undefined || policies.budget(policy) === undefined;
  const endless = budgetCanStop ? 'unbounded, but for the budget' : 'unbounded';
  const rows = [['attempts per call', load === Infinity ? endless : `up to ${figure(load)}`]];
  if (load > 1) {
    const { outage } = report;
    const owner = typeof policy.budget === 'string' ? `, between the keys that name "${policy.budget}"` : '';
    const otherwise = policies.budget(policy) ? 'stops no retry' : 'is code, and may allow fewer';
    const paid = outage && `pays for ${count(outage.burst, 'retry or hedge', 'retries or hedges')}`;
    rows.push([
      'the budget',
      outage ? `${paid}, then ${figure(outage.perSecond)} a second${owner}` : otherwise,
    ]);
    if (outage && policy.rateLimit.length > 0) rows.push(['', 'the retry of a throttled attempt is free']);
  }
  for (const { settings } of policies.limits(policy)) {
    if (settings === undefined) continue;
    const each = settings.partitioned ? ', in each partition' : '';
    if ('max' in settings)
      rows.push(['concurrency', `at most ${count(settings.max, 'attempt')} at once${each}`]);
    else if (settings.rate) {
      const burst = settings.burst === undefined ? '' : `, after a burst of ${settings.burst}`;
      rows.push(['a rate limit', `holds attempts to ${showRate(settings.rate)}${burst}${each}`]);
    }
  }
  const { circuit } = policy;
  if (circuit !== 'off' && circuit.force === 'off' && !circuit.dryRun) {
    rows.push([
      'the circuit',
      `once open, admits ${count(circuit.probes, 'probe')} every ${duration(circuit.cooldown)}`,
    ]);
  }
  return rows;
}
