import type { SimulationReport } from 'leeway/testing';
import { UsageError } from '../../shared/exit.js';
import { didYouMean } from '../../shared/key.js';
import type { PolicyFile } from '../../shared/policy-file.js';
import { readNumber, readShare } from '../../shared/values.js';
import type { SimulateOptions } from './read-options.js';
import { type Gate, number } from './result.js';

/** Checks the bounds at once, and returns what holds a run to them. @throws {UsageError} */
export function readGates({ maxLoad, minSuccess }: SimulateOptions): (report: SimulationReport) => Gate[] {
  const most = maxLoad === undefined ? undefined : readNumber('--max-load', maxLoad);
  const least = minSuccess === undefined ? undefined : readShare('--min-success', minSuccess);
  return ({ load, successRate, cutShort }) => {
    const gates: Gate[] = [];
    // Part of a run proves nothing about the whole.
    const add = (option: Gate['option'], limit: number, actual: number, met: boolean) =>
      gates.push({ option, limit, actual, passed: met && !cutShort });
    if (most !== undefined) add('--max-load', most, load, load <= most);
    if (least !== undefined) add('--min-success', least, successRate, successRate >= least);
    return gates;
  };
}

/**
 * A misspelt key gets some other policy, which may well pass. So a gate is refused for a key that no entry
 * matches, or that is spelt nearly like an entry which it misses. In a file with no entries, all keys are alike.
 *
 * @throws {UsageError}
 */
export function refuseDoubtfulKey(policyFile: PolicyFile, key: string, options: SimulateOptions): void {
  const { file, policies } = policyFile;
  const isGated = (options.maxLoad ?? options.minSuccess) !== undefined;
  if (!isGated || options.allowInherited || policies.named.length === 0) return;
  const narrowest = policies.matching(key).at(-1);
  const hint = didYouMean(policyFile, key);
  if (narrowest !== undefined && hint === '') return;
  throw new UsageError(
    `${file} has no entry for ${key}${hint}, so the gate would judge ${narrowest ?? 'the defaults'}. If that is meant, add --allow-inherited`,
  );
}

/**
 * A rate limit that is too tight for the traffic holds load down whatever retries do, and would pass a storm. A
 * quota scenario is meant to ask for too much.
 *
 * @throws {UsageError}
 */
export function refuseMaskedLoad(
  { policies }: PolicyFile,
  key: string,
  { scenario, calls }: SimulationReport,
): void {
  if (scenario.kind === 'quota') return;
  for (const { settings } of policies.limits(policies.policy(key))) {
    if (settings === undefined || !('algorithm' in settings) || settings.rate === undefined) continue;
    const { rate, burst, shared } = settings;
    const periods = scenario.durationMs / rate.perMs;
    const each = burst === undefined ? rate.count * Math.ceil(periods) : burst + rate.count * periods;
    const allowed = Math.floor(each * (shared ? 1 : scenario.clients));
    if (allowed >= calls) continue;
    throw new UsageError(
      `the rate limit of ${key} allows ${number(allowed)} attempts while ${number(calls)} calls arrive, so --max-load could not see retries. Give the key's real traffic with --rate`,
    );
  }
}
