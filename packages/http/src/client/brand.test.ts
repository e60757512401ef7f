import { expect, test } from 'vitest';
import { HttpError, isHttpError, isValidationError, ValidationError } from '../index.js';

test.each([
  [HttpError, isHttpError, { status: 404 }],
  [ValidationError, isValidationError, { subject: 'request', issues: [] }],
])("a user's subclass of %o claims only its own errors", (Parent, isParent, facts) => {
  class Own extends Parent {}
  const [plain, own] = [new Parent('plain', facts), new Own('own', facts)];
  expect([plain instanceof Own, own instanceof Own]).toEqual([false, true]);
  expect([plain instanceof Parent, own instanceof Parent, isParent(own)]).toEqual([true, true, true]);
  expect([null, 'text', new Error()].some(isParent)).toBe(false);
});
