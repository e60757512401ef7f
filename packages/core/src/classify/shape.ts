/** Enough for any real wrapping, and a bound on getters that invent a new cause at each read. */
const MAX_CAUSES = 32;

/** Follows `path` from a value of unknown make. A missing step or a throwing getter gives `undefined`. */
export function field(value: unknown, ...path: readonly PropertyKey[]): unknown {
  let current = value;
  try {
    for (const name of path) {
      if (typeof current !== 'function' && !isObject(current)) return undefined;
      current = (current as Record<PropertyKey, unknown>)[name];
    }
    return current;
  } catch {
    return undefined;
  }
}

/** Like `field`, with the empty string for anything that is not a string. */
export function textField(value: unknown, ...path: readonly PropertyKey[]): string {
  const found = field(value, ...path);
  return typeof found === 'string' ? found : '';
}

/** Whether `value` is an object other than `null`. */
export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** The errors inside an `AggregateError`, or none. */
export function membersOf(error: unknown): readonly unknown[] {
  const errors = field(error, 'errors');
  // Other errors keep unrelated things in `errors`, such as the fields that failed validation.
  return textField(error, 'name') === 'AggregateError' && Array.isArray(errors) ? errors : [];
}

/** The error that `error` wraps. Stripe's connection errors call it `detail`. */
export function causeOf(error: unknown): unknown {
  return field(error, textField(error, 'type') === 'StripeConnectionError' ? 'detail' : 'cause');
}

/** `error` and every error behind it, outermost first, each once. */
export function chainOf(error: unknown): readonly object[] {
  const chain = isObject(error) ? [error] : [];
  for (const link of chain) {
    for (const next of [causeOf(link), ...membersOf(link).slice(0, MAX_CAUSES)]) {
      if (chain.length < MAX_CAUSES && isObject(next) && !chain.includes(next)) chain.push(next);
    }
  }
  return chain;
}

/** Whether the error's `name`, or its class's, is one of `names`. Some SDKs leave `name` as `Error`. */
export function isNamed(error: unknown, names: ReadonlySet<string>): boolean {
  return names.has(textField(error, 'name')) || names.has(textField(error, 'constructor', 'name'));
}
