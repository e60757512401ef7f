import { createHash, timingSafeEqual } from 'node:crypto';
import type { ProxySettings } from './settings.js';

const BASIC = /^basic +([A-Za-z0-9+/]+={0,2}) *$/i;

/** Digests have one length, so comparing them does not give away the length of the password. */
export function digestOf(credentials: string | Uint8Array): Uint8Array {
  return createHash('sha256').update(credentials).digest();
}

/** Whether a `Proxy-Authorization` header may use the proxy. With no `auth`, anything may. */
export function authorizes(settings: Pick<ProxySettings, 'auth'>, header: string | undefined): boolean {
  if (settings.auth === undefined) return true;
  const encoded = BASIC.exec(header ?? '')?.[1];
  if (encoded === undefined) return false;
  return timingSafeEqual(digestOf(Buffer.from(encoded, 'base64')), settings.auth.digest);
}
