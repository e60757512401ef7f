/** Where a request is going. One reading of it serves the routes, the address rule and the connection. */
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { badRequest, Fault } from './fault.js';

/** A server's scheme, host and port. The port is filled in where it was left out. */
export interface Origin {
  readonly scheme: 'http' | 'https';
  /** In lower case. An IP address is in its usual form, without brackets. */
  readonly host: string;
  readonly port: number;
  /** The value of `Host`. */
  readonly authority: string;
}

const ABSOLUTE = /^(?:http|ws)(s?):\/\/([^/?#]*)(.*)$/i;
const AUTHORITY = /^(?:[\w.-]{1,254}|\[[\da-f:.]{2,45}\])(?::\d{0,5})?$/i;

const MOST_KEPT_ORIGINS = 256;
/** Parsing a URL is dear, and most requests go to a few servers. */
const kept = { http: new Map<string, Origin>(), https: new Map<string, Origin>() };

/** Reads `host[:port]` as a client wrote it. Throws a 400 if it is malformed, or has a user or port 0. */
export function originOf(scheme: Origin['scheme'], authority: string): Origin {
  const origins = kept[scheme];
  const known = origins.get(authority);
  if (known !== undefined) return known;
  const url = AUTHORITY.test(authority) ? URL.parse(`${scheme}://${authority}`) : null;
  if (url === null || url.port === '0')
    throw badRequest('The target must have a valid host and port, and no user.');
  const origin = originOfUrl(url);
  if (origins.size === MOST_KEPT_ORIGINS) origins.clear();
  origins.set(authority, origin);
  return origin;
}

/** The origin of an http: or https: URL, without its credentials. */
export function originOfUrl({ protocol, hostname, port, host }: URL): Origin {
  const secure = protocol === 'https:';
  return {
    scheme: secure ? 'https' : 'http',
    host: hostname.startsWith('[') ? hostname.slice(1, -1) : hostname,
    port: Number(port) || (secure ? 443 : 80),
    authority: host,
  };
}

/** `host:port`, with brackets around an IPv6 address. */
export function hostAndPort({ host, port }: { host: string; port: number }): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Where a request goes. `tunnel` is the target of its CONNECT, if any. Throws a 400, or a 421 for another host. */
export function targetOf(
  request: IncomingMessage,
  tunnel: Origin | undefined,
): { origin: Origin; path: string } {
  const url = request.url ?? '';
  const absolute = ABSOLUTE.exec(url);
  if (absolute === null) {
    if (tunnel === undefined || !url.startsWith('/')) {
      throw badRequest('This is a forward proxy: send an absolute http or https URL, or CONNECT.');
    }
    const { host = tunnel.authority } = request.headers;
    if (host !== tunnel.authority) checkSameHost(originOf(tunnel.scheme, host), tunnel);
    return { origin: tunnel, path: url };
  }
  const [, secure, authority = '', rest = ''] = absolute;
  const origin = originOf(secure ? 'https' : 'http', authority);
  if (tunnel !== undefined) checkSameHost(origin, tunnel);
  return { origin: tunnel ?? origin, path: rest.startsWith('/') ? rest : `/${rest}` };
}

/** Servers that share an address choose by `Host`, so another name there would get round the routes. */
function checkSameHost(named: Origin, tunnel: Origin): void {
  if (withoutRoot(named.host) === withoutRoot(tunnel.host)) return;
  throw new Fault(
    421,
    'http_request_error',
    'wrong_host',
    'The request names another host than its CONNECT did.',
  );
}

/** Drops the final dot of a fully qualified name, which names the same host. */
export function withoutRoot(host: string): string {
  return host.endsWith('.') ? host.slice(0, -1) : host;
}

/** The name to send in a TLS handshake, where an address is not allowed. */
export function serverName(host: string): string {
  return isIP(host) === 0 ? withoutRoot(host) : '';
}
