import type { Context } from '../../shared/context.js';
import { checkKey, didYouMean } from '../../shared/key.js';
import type { JsonOptions, TargetOptions } from '../../shared/options.js';
import { readPolicyFile, readTarget } from '../../shared/policy-file.js';
import { safe, table } from '../../shared/text.js';
import { backoffRows, loadRows, type Rows, worstCaseRows } from './outlook-table.js';
import { policyRows } from './policy-table.js';
import { reportOn } from './report.js';

/** Prints what a key's policy is, and what it can cost. */
export async function explain(
  context: Context,
  name: string,
  key: string,
  options: TargetOptions & JsonOptions,
): Promise<void> {
  const policyFile = await readPolicyFile(context, name, await readTarget(context, options));
  const { file, policies, proxy } = policyFile;
  checkKey(policyFile, key);
  const report = reportOn(policies, key);
  if (options.json) return context.printJson(report);

  const section = (title: string, rows: Rows) => {
    if (rows.length === 0) return;
    const cells = rows.map((row) =>
      row.map((cell) => (row[2] === 'built-in' ? context.paint('dim', safe(cell)) : safe(cell))),
    );
    context.print(`\n${context.paint('bold', title)}\n${table(cells, { indent: '  ' })}`);
  };
  const { policy, entries, canary } = report;
  const match =
    entries.length > 0
      ? `${key} matches ${entries.join(', then ')}`
      : `No entry of ${file} matches ${key}: it has the defaults, or is refused under onUnknownKey: 'deny'`;
  context.print(safe(match + didYouMean(policyFile, key)));
  if (proxy?.cuttle)
    context.print('In a cuttle file every status is a final answer, so a 429 pauses no limit.');
  section('Policy', policyRows(report));
  section('Backoff', backoffRows(report));
  section('Worst case of one call', worstCaseRows(policies, policy, report));
  if (canary && policy.canary !== 'off') {
    const share = `under the canary (${canary.percent}% of calls)`;
    section(`Backoff ${share}`, backoffRows(canary));
    section(`Worst case ${share}`, worstCaseRows(policies, policy.canary.policy, canary));
  }
  section('Load in an outage', loadRows(policies, policy, report));
}
