import { stat, writeFile } from 'node:fs/promises';
import { simulate } from 'leeway/testing';
import type { Context } from '../../shared/context.js';
import { EXIT, fileError, UsageError } from '../../shared/exit.js';
import { checkKey } from '../../shared/key.js';
import { readPolicyFile, readTarget } from '../../shared/policy-file.js';
import { readWhole } from '../../shared/values.js';
import { readGates, refuseDoubtfulKey, refuseMaskedLoad } from './gates.js';
import { pageOf } from './page.js';
import { describeScenario, readScenario, type SimulateOptions } from './read-options.js';
import type { Result, Run } from './result.js';
import { type Subject, subjectOf } from './subject.js';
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
  const seed = readWhole('--seed', options.seed ?? '1', 2 ** 32 - 1);
  const judge = readGates(options);
  const inputs = [name, against, base].filter((input) => input !== undefined);
  if (html !== undefined) await refuseToOverwrite(context, html, inputs);

  const target = await readTarget(context, { ...options, allowChaos: true });
  const policyFile = await readPolicyFile(context, name, target);
  const older = against === undefined ? undefined : await readPolicyFile(context, against, target);
  checkKey(policyFile, key);
  refuseDoubtfulKey(policyFile, key, options);

  const run = async ({ file, assumptions, executor }: Subject): Promise<Run> => ({
    file,
    assumptions,
    report: await simulate(scenario, { seed, key, executor }),
  });
  const current = await run(subjectOf(policyFile, key));
  if (current.report.calls === 0) throw new UsageError('no call arrived: raise --rate or --duration');
  if (options.maxLoad !== undefined) refuseMaskedLoad(policyFile, key, current.report);
  const previous = older && (await run(subjectOf(older, key)));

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

async function refuseToOverwrite(context: Context, html: string, inputs: readonly string[]): Promise<void> {
  const identify = (file: string) =>
    stat(context.path(file), { bigint: true }).then(
      ({ dev, ino }) => `${dev}:${ino}`,
      () => undefined,
    );
  const [page, ...files] = await Promise.all([html, ...inputs].map(identify));
  if (page && files.includes(page)) throw new UsageError(`--html would overwrite the policy file ${html}`);
}
