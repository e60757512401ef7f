/** What an operator is told about the settings. */
import { isDeepStrictEqual } from 'node:util';
import type { ProxySettings } from './config/settings.js';
import { hostAndPort } from './wire/target.js';

/** The notice at start-up of a proxy that does not intercept HTTPS. */
export const TUNNEL_ONLY =
  'No CA is configured, so HTTPS passes through plain tunnels: limits count its connections, not its requests.';

/** A warning, if the address that it is bound to is open to a network without auth. */
export function exposure({ auth }: ProxySettings, host: string, port: number): string[] {
  if (auth !== undefined || /^(?:(?:::ffff:)?127\.|::1$)/.test(host)) return [];
  const address = hostAndPort({ host, port });
  return [`The proxy listens on ${address} without auth, so anyone who can reach it can use it.`];
}

/** What differs between the two that a running proxy can't change. */
export function needingRestart(running: ProxySettings, next: ProxySettings): string[] {
  return [
    ...(isDeepStrictEqual(running.listen, next.listen) ? [] : ['listen address']),
    ...(isDeepStrictEqual(running.ca, next.ca) ? [] : ['CA']),
  ];
}
