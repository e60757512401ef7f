/** A timeline keeps this many of the first entries, and as many of the latest. */
const KEPT_AT_EACH_END = 50;

/** Adds an entry to a timeline's list, and drops one from the middle if the list is full. */
export function keep<T>(list: T[] | undefined, entry: T): T[] {
  if (list === undefined) return [entry];
  if (list.length === 2 * KEPT_AT_EACH_END) list.splice(KEPT_AT_EACH_END, 1);
  list.push(entry);
  return list;
}

/** A timeline's times are kept to the microsecond. */
export function roundMs(ms: number): number {
  return Math.round(ms * 1000) / 1000;
}
