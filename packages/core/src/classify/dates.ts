// `Date.parse` reads one HTTP form as local time and takes `120` for a year, so these parsers are strict.
import type { HeaderReader } from './headers.js';

/** The wall time in epoch milliseconds. It is read only when a date has to be measured. */
export interface WallTime {
  readonly wallMs: number;
}

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MONTH = `(?<month>${MONTHS.join('|')})`;
const DAY_NAME = '(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)';
const LONG_DAY_NAME = '(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day';
const TIME = '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d)';

const HTTP_FORMS = [
  new RegExp(`^${DAY_NAME}, (?<day>\\d\\d?) ${MONTH} (?<year>\\d{4}) ${TIME} GMT$`),
  new RegExp(`^${LONG_DAY_NAME}, (?<day>\\d\\d)-${MONTH}-(?<year>\\d\\d) ${TIME} GMT$`),
  new RegExp(`^${DAY_NAME} ${MONTH} {1,2}(?<day>\\d\\d?) ${TIME} (?<year>\\d{4})$`),
];
const RFC_3339 = new RegExp(
  `^(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)[T ]${TIME}(?<fraction>\\.\\d+)?` +
    '(?:Z|(?<sign>[+-])(?<zoneHour>[01]\\d|2[0-3]):(?<zoneMinute>[0-5]\\d))$',
  'i',
);

type Parts = Readonly<Record<string, string | undefined>>;

/** Epoch milliseconds of a date in one of the three forms of RFC 9110, or `undefined`. */
export function parseHttpDate(text: string, now: WallTime): number | undefined {
  for (const form of HTTP_FORMS) {
    const parts: Parts | undefined = form.exec(text)?.groups;
    if (parts === undefined) continue;
    const month = MONTHS.indexOf(parts.month ?? '');
    if (parts.year?.length === 4) return epochMs(Number(parts.year), month, parts);

    // A two-digit year is the latest one that puts the date no more than 50 years ahead.
    const horizon = new Date(now.wallMs);
    horizon.setUTCFullYear(horizon.getUTCFullYear() + 50);
    const year = Math.floor(horizon.getUTCFullYear() / 100) * 100 + Number(parts.year);
    const dateMs = epochMs(year, month, parts);
    return dateMs !== undefined && dateMs <= horizon.getTime() ? dateMs : epochMs(year - 100, month, parts);
  }
  return undefined;
}

/** Epoch milliseconds of an RFC 3339 timestamp, or `undefined`. */
export function parseTimestamp(text: string): number | undefined {
  const parts: Parts | undefined = RFC_3339.exec(text)?.groups;
  const localMs = parts && epochMs(Number(parts.year), Number(parts.month) - 1, parts);
  if (parts === undefined || localMs === undefined) return undefined;
  const zoneMs = (Number(parts.zoneHour ?? 0) * 60 + Number(parts.zoneMinute ?? 0)) * 60_000;
  return localMs + Number(`0${parts.fraction ?? ''}e3`) + (parts.sign === '-' ? zoneMs : -zoneMs);
}

/** The time left until `dateMs` on the server's own clock if it sent a `Date`, else on ours. Never negative. */
export function msUntil(dateMs: number, header: HeaderReader, now: WallTime): number {
  return Math.max(0, dateMs - (parseHttpDate(header('date') ?? '', now) ?? now.wallMs));
}

function epochMs(year: number, month: number, parts: Parts): number | undefined {
  const hour = Number(parts.hour);
  const minute = Number(parts.minute);
  const second = Number(parts.second);
  const date = new Date(0);
  date.setUTCFullYear(year, month, Number(parts.day));
  // A day that the month lacks rolls over into another month. Second 60 is a leap second.
  if (date.getUTCMonth() !== month || hour > 23 || minute > 59 || second > 60) return undefined;
  return date.getTime() + ((hour * 60 + minute) * 60 + second) * 1000;
}
