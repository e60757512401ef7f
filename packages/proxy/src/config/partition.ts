import { BadTarget, type RoutedRequest } from './routing.js';

/** Where a part of a partition comes from. `captures` are positions among those of the route's path. */
export type PartitionSource =
  | 'host'
  | { readonly captures: readonly number[] }
  | { readonly query: string }
  | { readonly header: string };

/** What a partition is drawn from. A tunnel shows its host and port alone. */
export interface Seen {
  readonly host: string;
  readonly port: number;
  readonly captures?: readonly string[];
  readonly query?: string;
  readonly headers?: RoutedRequest['headers'];
}

/** Undefined when the request has none of the values, so that all such requests share one count. */
export function partitionOf(sources: readonly PartitionSource[], seen: Seen): string | undefined {
  if (sources.length === 0) return undefined;
  const values = sources.flatMap((source) => valuesOf(source, seen));
  if (values.length <= 1) return values[0];
  return values.some((value) => value !== undefined) ? JSON.stringify(values) : undefined;
}

function valuesOf(source: PartitionSource, seen: Seen): (string | undefined)[] {
  if (source === 'host') return [`${seen.host}:${seen.port}`];
  if ('captures' in source) return source.captures.map((index) => seen.captures?.[index] || undefined);
  if ('query' in source) return [only(new URLSearchParams(seen.query).getAll(source.query))];
  const { headers = {} } = seen;
  const given = Object.hasOwn(headers, source.header) ? headers[source.header] : undefined;
  return [only(typeof given === 'string' ? [given] : (given ?? []))];
}

/** Servers differ on which of two values counts, so a second one could buy a fresh limit. */
function only(values: readonly string[]): string | undefined {
  if (values.every((value) => value === values[0])) return values[0] || undefined;
  throw new BadTarget('The request has two different values for what its route is partitioned by.');
}
