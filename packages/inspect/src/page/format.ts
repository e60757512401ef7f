/** Rounded, in one unit: `250 ms`, `1.25 s`, `2.5 min`. */
export function duration(ms: number): string {
  if (ms < 999.5) return `${Number(ms.toFixed(ms < 10 ? 1 : 0))} ms`;
  if (ms < 120_000) return `${Number((ms / 1000).toFixed(2))} s`;
  if (ms < 7_200_000) return `${Number((ms / 60_000).toFixed(1))} min`;
  return `${Number((ms / 3_600_000).toFixed(1))} h`;
}

/** Two significant digits below 10, and whole numbers from there. */
export function amount(value: number): string {
  return value.toLocaleString(
    'en',
    value < 10 ? { maximumSignificantDigits: 2 } : { maximumFractionDigits: 0 },
  );
}

/** `1 call`, `1,200 calls`. */
export function count(value: number, noun: string): string {
  return `${value.toLocaleString('en')} ${noun}${value === 1 ? '' : 's'}`;
}

/** Never rounds a few to none, or most to all. */
export function percent(part: number, whole: number): string {
  if (part === 0 || part === whole) return part === 0 ? '0%' : '100%';
  const share = (part / whole) * 100;
  if (share < 0.1) return '<0.1%';
  return `${Number(Math.min(share, 99.9).toFixed(1))}%`;
}

/** UTC, so that everyone in an incident reads the same time. */
export function dateTime(at: number): string {
  return (new Date(at).toJSON() ?? String(at)).replace('T', ' ').replace('Z', '');
}

/** The date is left out for today. */
export function time(at: number): string {
  const text = dateTime(at).replace(/\.\d+$/, '');
  return text.slice(0, 10) === dateTime(Date.now()).slice(0, 10) ? text.slice(11) : text;
}
