import { expect, test } from 'vitest';
import { createExecutor } from '../index.js';

test('a long attribute is cut to 1,000 characters, and not through the middle of one', async () => {
  const attributes = { whole: 'a'.repeat(1000), long: 'a'.repeat(1001), split: `${'a'.repeat(999)}😀` };
  const { timeline } = await createExecutor().doResult('k', () => 1, { attributes });
  expect(timeline.attributes).toEqual({
    whole: 'a'.repeat(1000),
    long: 'a'.repeat(1000),
    split: 'a'.repeat(999),
  });
});
