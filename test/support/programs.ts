import { spawnSync } from 'node:child_process';

/** Whether a suite has to be skipped for want of a program, which it then says. With LEEWAY_TEST_ALL=1 it fails. */
export function lacks(suite, ...programs) {
  const missing = programs.filter((program) => spawnSync(program, ['--help']).error !== undefined).join(' ');
  if (missing === '') return false;
  const mend = `Not on the PATH: \`apt-get install ${missing}\`.`;
  if (process.env.LEEWAY_TEST_ALL === '1') throw new Error(`${suite} cannot run. ${mend}`);
  // The runner hides the console of a file whose tests are all skipped.
  process.stderr.write(`${suite} are skipped. ${mend}\n`);
  return true;
}
