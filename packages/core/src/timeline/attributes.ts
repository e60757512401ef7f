import { cut, redact } from './redact.js';
import type { Attributes } from './timeline.js';

const LONGEST_TEXT = 1000;

/** A caller's attributes as plain JSON without secrets. A stray value must not fail a call, so none does. */
export function safeAttributes(given: object): Attributes {
  return Object.fromEntries(
    Object.entries(given)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => [safeText(name), safeValue(value)]),
  );
}

function safeValue(value: unknown): string | number | boolean {
  if (typeof value === 'boolean' || Number.isFinite(value)) return value as boolean | number;
  return Object(value) === value ? `[${typeof value}]` : safeText(String(value));
}

function safeText(text: string): string {
  return cut(redact(text), LONGEST_TEXT);
}
