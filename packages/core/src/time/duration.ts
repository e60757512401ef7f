/** Milliseconds, or text with units: `250ms`, `1.5 s`, `1m30s`, `2 minutes`, `1 day`. */
export type Duration = number | string;

const UNITS = [
  { symbol: 'd', ms: 86_400_000, words: ['day'] },
  { symbol: 'h', ms: 3_600_000, words: ['hr', 'hour'] },
  { symbol: 'm', ms: 60_000, words: ['min', 'minute'] },
  { symbol: 's', ms: 1000, words: ['sec', 'second'] },
  { symbol: 'ms', ms: 1, words: ['msec', 'milli', 'millisecond'] },
];

const UNIT_MS = new Map(
  UNITS.flatMap(({ symbol, ms, words }) =>
    [symbol, ...words, ...words.map((word) => `${word}s`)].map((name) => [name, ms] as const),
  ),
);

const UNIT_PATTERN = `(?:${[...UNIT_MS.keys()].join('|')})`;
const PART_PATTERN = `(?:\\d+(?:\\.\\d+)?|\\.\\d+) *${UNIT_PATTERN}`;

/** Sources of regular expressions for editors: a unit, and a duration, in lower case. */
export const PATTERNS = { unit: UNIT_PATTERN, duration: `${PART_PATTERN}(?: *${PART_PATTERN})*` };

// Sticky, so that a failed match is not tried again from every later character.
const PART = /(\d+(?:\.\d+)?|\.\d+)\s*([a-z]+)\s*/y;

/**
 * A duration in milliseconds, or `undefined` if `value` is not one. Units go from large to small. Text
 * without a unit is ambiguous, so only `'0'` is read.
 */
export function parseDuration(value: unknown): number | undefined {
  const ms = typeof value === 'string' ? parseText(value.trim().toLowerCase()) : value;
  // Math.abs turns -0 into 0.
  return typeof ms === 'number' && ms >= 0 && ms <= Number.MAX_SAFE_INTEGER ? Math.abs(ms) : undefined;
}

function parseText(text: string): number | undefined {
  if (text === '0') return 0;
  let totalMs = 0;
  let previousUnitMs = Number.POSITIVE_INFINITY;
  PART.lastIndex = 0;
  do {
    const [, amount, unit = ''] = PART.exec(text) ?? [];
    const unitMs = UNIT_MS.get(unit);
    if (unitMs === undefined || unitMs >= previousUnitMs) return undefined;
    previousUnitMs = unitMs;
    const ms = Number(amount) * unitMs;
    // In binary, 1.005 × 1000 is 1004.9999999999999.
    totalMs += Number.isInteger(ms) ? ms : Number(ms.toPrecision(15));
  } while (PART.lastIndex < text.length);
  return totalMs;
}

/** Short text that `parseDuration` reads back, to the microsecond: `250ms`, `1.5s`, `1m30s`, `2d`. */
export function formatDuration(ms: number): string {
  if (!Number.isFinite(ms) || ms < 1000) return `${Number(ms.toFixed(3))}ms`;
  let rest = Number(ms.toFixed(3));
  let text = '';
  for (const unit of UNITS) {
    if (unit.ms <= 1000 || rest < unit.ms) continue;
    const remainder = rest % unit.ms;
    text += `${Math.round((rest - remainder) / unit.ms)}${unit.symbol}`;
    rest = remainder;
  }
  return rest === 0 ? text : `${text}${Number((rest / 1000).toFixed(6))}s`;
}
