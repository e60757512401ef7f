import type { Key } from 'leeway';
import { createSend } from './send.js';
import type { Fetch, FetchOptions } from './types.js';

/**
 * Makes a `fetch` that runs each request under the policy of its key, and repeats only what is safe to repeat.
 * Throws a `TypeError` if an option or a route is bad.
 *
 * @example
 * const fetch = createFetch({ key: { 'GET /users/:id': 'users.Get' } });
 * const response = await fetch('https://api.example.com/users/7');
 */
export function createFetch<K extends string = Key>(options: FetchOptions<K> = {}): Fetch<K> {
  const send = createSend(options as FetchOptions<string>, 'createFetch');
  return (input, init) => send(input, init);
}
