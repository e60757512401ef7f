const TOKEN = /([?#&])token=([^&#]*)&?/g;
const STORAGE_KEY = `leeway-token ${location.pathname.replace(/\/$/, '')}`;
const TIMEOUT_MS = 5000;

/** The inspector answered, and the answer was no. */
export class Refused extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

let token = orUndefined(() => sessionStorage.getItem(STORAGE_KEY)) ?? '';

/** Whether a token was given, be it right or wrong. */
export function hasToken(): boolean {
  return token !== '';
}

/** Keeps a token for as long as this tab is open. */
export function useToken(given: string): void {
  // A header cannot carry other characters, and no token has them.
  token = given.trim().replace(/[^!-~]/g, '?');
  orUndefined(() => sessionStorage.setItem(STORAGE_KEY, token));
}

/** Keeps any `token=` in the address, and removes it from the address bar and the tab's history. */
export function takeTokenFromAddress(): void {
  const rest = (location.search + location.hash).replace(TOKEN, (_, before: string, given: string) => {
    useToken(orUndefined(() => decodeURIComponent(given)) ?? given);
    return before;
  });
  const tidied = rest.replace(/[?&#](?=#|$)/g, '');
  history.replaceState(null, '', location.origin + location.pathname + tidied);
}

/** Asks the address that served the page, whatever its path. */
export async function ask<Answer>(api: string, query: Record<string, string> = {}): Promise<Answer> {
  const response = await fetch(`?${new URLSearchParams({ ...query, api })}`, {
    headers: hasToken() ? { 'x-leeway-token': token } : {},
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const body = await response.json();
  if (response.ok) return body;
  if (typeof body.error === 'string') throw new Refused(response.status, body.error);
  throw new Error(`Something other than the inspector answered with ${response.status}.`);
}

/** A browser may forbid storage, and an address may be badly encoded. */
function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
