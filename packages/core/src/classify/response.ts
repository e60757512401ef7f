/**
 * Whether `value` is a fetch `Response` of any implementation or realm. Data that merely has a `status`
 * is not one. Never throws.
 */
export function isResponse(value: unknown): value is Response {
  if (typeof value !== 'object' || value === null) return false;
  const candidate = value as Partial<Response>;
  try {
    // Every successful call comes through here, and almost all leave at the first test.
    return (
      typeof candidate.arrayBuffer === 'function' &&
      typeof candidate.status === 'number' &&
      typeof candidate.headers?.get === 'function'
    );
  } catch {
    return false;
  }
}
