import { expect, test } from 'vitest';
import { compile } from './support/compile.js';

const KEYS = `'payments.Charge' | 'payments.Refund'`;
const FREE_FUNCTIONS = `import { doResult, doValue, wrap } from 'leeway';`;

const DECLARATIONS = {
  executor: `import { createExecutor } from 'leeway'; const { doResult, doValue, wrap } = createExecutor<${KEYS}>();`,
  register: `${FREE_FUNCTIONS} declare module 'leeway' { interface Register { keys: ${KEYS} } }`,
  undeclared: FREE_FUNCTIONS,
};

const callsWith = (key) => `
  const value: number = await doValue('${key}', async () => 1);
  const result = await doResult('${key}', async () => 1);
  const wrapped: (id: string) => Promise<string> = wrap('${key}', async (_context, id: string) => id);`;

test('a misspelt key fails to compile once keys are declared, and only then', {
  timeout: 120_000,
}, async () => {
  const errors = await compile(
    Object.entries(DECLARATIONS).map(([name, declaration]) => ({
      name,
      code: `${declaration}\n{${callsWith('payments.Chrage')}}\n{${callsWith('payments.Charge')}}`,
    })),
  );
  const misspeltLines = (name) =>
    [3, 4, 5].map((line) => expect.stringMatching(`^${name}:${line}: .*Chrage`));
  expect(errors.sort()).toEqual([...misspeltLines('executor'), ...misspeltLines('register')]);
});
