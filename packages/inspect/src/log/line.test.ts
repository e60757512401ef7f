import { expect, test } from 'vitest';
import { call } from '../capture.test-kit.js';
import { formatLine, parseLine } from './line.js';

// A parser that went back over its input would take hours.
test.for(['[', '"leeway"', ' ', '\\', '1'])('a line cut off after a million of %j is torn', (filler) => {
  expect(parseLine(`{"leeway":1,"key":${filler.repeat(1_000_000)}`)).toEqual({ skip: 'torn' });
});

test('a line with 200,000 attributes is read', () => {
  const attributes = Object.fromEntries(Array.from({ length: 200_000 }, (_, n) => [`name${n}`, n]));
  const { timeline } = parseLine(formatLine(call({ attributes }), 1));
  expect(Object.keys(timeline.attributes)).toHaveLength(200_000);
});
