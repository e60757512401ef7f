/** The effective policy as rows of field, value and origin. */
import type { Rate } from 'leeway';
import { valueAt } from '../../analysis/policies.js';
import { duration } from '../../shared/text.js';
import type { Report } from './report.js';

const DURATION =
  /(^|\.)(attemptTimeout|timeout|retryFor|maxRetryAfter|maxWait|backoff\.(initial|max|delays?)|slowCall|cooldown|after|latency)$/;

/** The origin is an entry, a section or `built-in`. */
export type Row = readonly [field: string, value: string, origin: string];

/** A row for each field, or for each of its parts where they have origins of their own. */
export function policyRows(report: Report): Row[] {
  const { policy, origins } = report;
  const rowsOf = (name: string, value: unknown): Row[] => {
    const parts = Object.keys(origins).filter((other) => other.startsWith(`${name}.`));
    if (parts.length === 0)
      return [[name, show(name, value), origins[name] ?? ''], ...namedRows(report, name)];
    return parts
      .filter((part) => !parts.some((other) => other.startsWith(`${part}.`)))
      .flatMap((part): Row[] => {
        const path = part.split('.').slice(1);
        const found = valueAt(value, name === 'canary' && path[0] !== 'percent' ? ['policy', ...path] : path);
        const origin = origins[part] ?? '';
        return found === undefined || (found === false && origin === 'built-in')
          ? []
          : [[part, show(part, found), origin]];
      });
  };
  return Object.entries(policy).flatMap(([field, value]) => rowsOf(field, value));
}

/** Spells out each name that a field uses. */
function namedRows({ policy, budgets, limits }: Report, field: string): Row[] {
  if (field !== 'budget' && field !== 'rateLimit' && field !== 'concurrency') return [];
  const [section, defined] = field === 'budget' ? ['budgets', budgets] : ['limits', limits];
  return [policy[field]].flat().flatMap((name): Row[] => {
    if (typeof name !== 'string' || name === 'off' || name === 'unlimited') return [];
    const settings = valueAt(defined, [name]);
    return [[`  ${name}`, settings ? show('', settings) : '', settings ? section : 'registered in code']];
  });
}

function show(name: string, value: unknown): string {
  if (typeof value === 'number') return DURATION.test(name) ? duration(value) : String(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) {
    if (value.length === 0) return name === 'rateLimit' ? 'off' : 'none';
    return value.map((item) => show(name, item)).join(name === 'rateLimit' ? '; ' : ', ');
  }
  if ('perMs' in value) return showRate(value as Rate);
  if ('percentile' in value) return `p${value.percentile}`;
  if ('attempts' in value) return `${value.attempts} attempts`;
  if ('ms' in value) return duration(Number(value.ms));
  const parts = Object.entries(value).flatMap(([part, setting]) => {
    if (setting === false || (part === 'min' && valueAt(value, ['adaptive']) === false)) return [];
    if (part === 'algorithm' && valueAt(value, ['rate']) === undefined) return [];
    if (setting === true) return part;
    return ['kind', 'rate', 'algorithm'].includes(part)
      ? show(part, setting)
      : `${part} ${show(part, setting)}`;
  });
  return parts.join(', ');
}

/** `600/min`, `100/10s`. */
export function showRate({ count, perMs }: Rate): string {
  const period = duration(perMs);
  return `${count}/${{ '1s': 's', '1m': 'min', '1h': 'h', '1d': 'day' }[period] ?? period}`;
}
