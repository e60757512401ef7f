import type { Executor } from 'leeway';
import { authorizes } from '../config/auth.js';
import type { Allowed, Match } from '../config/routing.js';
import type { ProxySettings } from '../config/settings.js';
import type { Authority } from '../tls/authority.js';
import type { Upstream } from '../upstream/upstream.js';
import { Fault } from '../wire/fault.js';

/** What every request of one proxy has in common. */
export interface Services {
  readonly executor: Executor<string>;
  readonly upstream: Upstream;
  readonly authority: Authority | undefined;
  readonly stallMs: number;
  /** The settings in force. A request keeps those that it began with. */
  settings(): ProxySettings;
  draining: boolean;
}

/** Throws the 407 that asks for credentials, unless `header` has them or the settings need none. */
export function checkCredentials(settings: ProxySettings, header: string | undefined): void {
  if (authorizes(settings, header)) return;
  const challenge = ['Proxy-Authenticate', 'Basic realm="leeway", charset="UTF-8"'];
  throw new Fault(
    407,
    'http_request_denied',
    'credentials',
    'The proxy needs a user and password.',
    challenge,
  );
}

/** The route that lets a request through. Throws a 403 for a deny, or for no route. */
export function allowed(match: Match | undefined): Allowed {
  if (match === undefined)
    throw new Fault(403, 'http_request_denied', 'no_route', 'No route matches the request.');
  if (match.deny) throw new Fault(403, 'http_request_denied', 'denied', 'A route denies the request.');
  return match;
}

/** The `vetoRetry` of a cuttle file, whose clients expect every request to be sent once. */
export const sendOnce = (): string => 'cuttle';
