import { stat, writeFile } from 'node:fs/promises';
import { type SimulationReport, simulate } from 'leeway/testing';
import type { Context } from '../../shared/context.js';
import { EXIT, fileError, UsageError } from '../../shared/exit.js';
import { pageOf } from './page.js';
import {
  describeScenario,
  readNumber,
  readScenario,
  readSeed,
  readShare,
  type SimulateOptions,
} from './read-options.js';
import type { Gate, Result, Run } from './result.js';
import { readSubject, type Subject } from './subject.js';
import { printResult } from './terminal.js';

/** Runs a key's policy through a scenario, reports on it, and judges the gates. */
export async function simulateCommand(
  context: Context,
  name: string,
  key: string,
  options: SimulateOptions,
): Promise<void> {
  const { against, base, html } = options;
  const scenario = readScenario(options);
  const seed = readSeed(options.seed ?? '1');
  const judge = readGates(options);
  const inputs = [name, against, base].filter((input) => input !== undefined);
  if (inputs.filter((input) => input === '-').length > 1 || (base === '-' && against !== undefined)) {
    throw new UsageError('standard input can be read only once');
  }
  if (html !== undefined) await refuseToOverwrite(context, html, inputs);

  const read = (file: string) => readSubject(context, file, key, options);
  const subject = await read(name);
  const older = against === undefined ? undefined : await read(against);
  const run = async ({ file, assumptions, executor }: Subject): Promise<Run> => ({
    file,
    assumptions,
    report: await simulate(scenario, { seed, key, executor }),
  });
  const current = await run(subject);
  if (current.report.calls === 0) throw new UsageError('no call arrived: raise --rate or --duration');
  const previous = older && (await run(older));

  const gates = judge(current.report);
  const result: Result = {
    title: `${key} in the ${scenario.kind} scenario`,
    settings: describeScenario(scenario, seed),
    runs: previous ? [current, previous] : [current],
    gates,
  };
  if (options.json) context.printJson({ key, ...current, against: previous ?? null, gates });
  else printResult(context, result);
  if (html !== undefined) {
    await writeFile(context.path(html), pageOf(result)).catch((error) => {
      throw fileError('write', html, error);
    });
  }
  if (gates.some(({ passed }) => !passed)) context.status = EXIT.findings;
}

function readGates({ maxLoad, minSuccess }: SimulateOptions): (report: SimulationReport) => Gate[] {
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

async function refuseToOverwrite(context: Context, html: string, inputs: readonly string[]): Promise<void> {
  const identify = (file: string) =>
    stat(context.path(file), { bigint: true }).then(
      ({ dev, ino }) => `${dev}:${ino}`,
      () => undefined,
    );
  const [page, ...files] = await Promise.all([html, ...inputs].map(identify));
  if (page && files.includes(page)) throw new UsageError(`--html would overwrite the policy file ${html}`);
}
