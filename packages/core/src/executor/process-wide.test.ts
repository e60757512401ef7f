import { expect, test, vi } from 'vitest';

const provider = { name: 'test', watch: () => () => {} };

/** What two free calls print in a process that has only run `start`. */
async function warningsAfter(start) {
  vi.resetModules();
  delete globalThis[Symbol.for('leeway.executor')];
  const leeway = await import('../index.js');
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  start(leeway);
  expect([await leeway.doValue('k', () => 1), await leeway.doValue('k', () => 2)]).toEqual([1, 2]);
  const printed = warn.mock.calls.flat();
  warn.mockRestore();
  return printed;
}

test.each([{ policies: { k: {} } }, { defaults: { maxAttempts: 1 } }, { provider }])(
  'a forgotten init is one warning, beside an executor with %o',
  async (options) => {
    const printed = await warningsAfter(({ createExecutor }) => createExecutor(options));
    expect(printed).toEqual([expect.stringContaining('Call init(executor)')]);
  },
);

test.each([
  ['no executor was made', () => {}],
  ['the one that was made has no policies', ({ createExecutor }) => createExecutor()],
  ['one was installed', ({ createExecutor, init }) => init(createExecutor({ policies: { k: {} } }))],
])('there is no warning if %s', async (_, start) => {
  expect(await warningsAfter(start)).toEqual([]);
});
