/** The methods that their RFCs define as idempotent, less WebDAV's writes. An unknown one is taken not to be. */
const IDEMPOTENT_METHODS = new Set([
  'GET',
  'HEAD',
  'OPTIONS',
  'TRACE',
  'PUT',
  'DELETE',
  'QUERY',
  'PROPFIND',
  'REPORT',
  'SEARCH',
]);

/** A blank value, or what `Headers` makes of a missing value or a promise. */
const NO_KEY = /^(?:[\s",]*|undefined|null|\[object \w+\])$/;

/** The call options that say whether a request may be repeated, and whether two of it may run at once. */
export interface RepeatRule {
  readonly idempotent: boolean;
  readonly hedge: boolean;
}

/**
 * What may be done with an HTTP request. An idempotency key or a streamed body allows repeats in turn, and no
 * hedge: servers refuse a key that is in use, and a stream has one reader.
 *
 * @example
 * doValue(key, send, repeatRule({ method: 'POST', idempotencyKey: headers.get('idempotency-key') }));
 */
export function repeatRule(request: {
  readonly method: string;
  /** The value of its `Idempotency-Key` header, or `true` if it will have one. A blank one, or `'undefined'`, is none. */
  readonly idempotencyKey?: string | boolean | null | undefined;
  /** Whether its body comes from a `ReplayBuffer`. */
  readonly streamed?: boolean | undefined;
  /** What the caller knows, which overrides the method and the key. */
  readonly idempotent?: boolean | undefined;
}): RepeatRule {
  const { method, idempotencyKey, streamed } = request;
  const keyed = typeof idempotencyKey === 'string' ? !NO_KEY.test(idempotencyKey) : idempotencyKey === true;
  const idempotent = request.idempotent ?? (keyed || IDEMPOTENT_METHODS.has(method.toUpperCase()));
  return { idempotent, hedge: idempotent && !keyed && !streamed };
}
