import { Option } from 'commander';
import { type Scenario, type ScenarioSettings, scenarioSettings } from 'leeway/testing';
import { UsageError } from '../../shared/exit.js';
import type { JsonOptions, TargetOptions } from '../../shared/options.js';
import { duration } from '../../shared/text.js';
import { readDuration, readNumber, readShare } from '../../shared/values.js';
import { FLAGS, type Flag } from './flags.js';

/** The command's options as they were typed. Those of `FLAGS` are there too. */
export interface SimulateOptions extends TargetOptions, JsonOptions {
  readonly scenario: Scenario['kind'];
  readonly against?: string;
  readonly maxLoad?: string;
  readonly minSuccess?: string;
  readonly allowInherited?: boolean;
  readonly seed?: string;
  readonly html?: string;
}

/** @throws {UsageError} naming the option that is bad, or that the scenario does not have. */
export function readScenario(options: SimulateOptions): ScenarioSettings {
  const kind = options.scenario;
  const given: Record<string, unknown> = {};
  for (const flag of FLAGS) {
    const text = Reflect.get(options, new Option(flag.flag).attributeName()) as string | undefined;
    if (text === undefined) continue;
    if (flag.kinds && !flag.kinds.includes(kind)) {
      throw new UsageError(`${flag.flag} does not apply to ${kind}, only to ${flag.kinds.join(', ')}`);
    }
    given[flag.setting] = readValue(flag, text);
  }
  if (given.callers && 'callsPerSecond' in given) {
    throw new UsageError('--rate does not apply with --callers, who call back to back');
  }
  if (given.algorithm === 'fixed-window' && 'startsFull' in given) {
    throw new UsageError('--starts-empty does not apply to a fixed window');
  }
  try {
    return scenarioSettings({ kind, ...given });
  } catch (error) {
    const asFlag = (word: string) => FLAGS.find(({ setting }) => setting === word)?.flag ?? word;
    throw new UsageError((error as Error).message.replace(/\w+/g, asFlag).replace(/\.$/, ''));
  }
}

/** The options that give this scenario, defaults included. */
export function describeScenario(scenario: ScenarioSettings, seed: number): string {
  const backToBack = scenario.kind === 'quota' && scenario.callers > 0;
  const flags = FLAGS.flatMap(({ flag, value, setting }) => {
    const given: unknown = Reflect.get(scenario, setting);
    if (given === undefined || setting === (backToBack ? 'callsPerSecond' : 'callers')) return [];
    if (value === undefined) return given ? [] : [flag];
    if (value !== 'duration') return [`${flag} ${given}`];
    return [`${flag} ${given === Infinity ? 'forever' : duration(given as number)}`];
  });
  return [...flags, `--seed ${seed}`].join(' ');
}

function readValue({ flag, value, setting }: Flag, text: string): unknown {
  if (value === undefined) return false;
  if (value === 'name') return text;
  if (value === 'number') return readNumber(flag, text);
  if (value === 'share') return readShare(flag, text);
  return setting === 'faultForMs' && text === 'forever' ? Infinity : readDuration(flag, text);
}
