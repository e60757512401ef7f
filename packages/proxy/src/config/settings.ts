import type { Router } from './routing.js';

/** Where the CA is kept, or `'memory'` for one that is made at start-up. */
export type CaSource = { certFile: string; keyFile: string } | 'memory';

/** A checked `proxy` section or cuttle file, with its defaults filled in. */
export interface ProxySettings {
  /** An IPv6 host has no brackets. Every interface is `0.0.0.0`. */
  listen: { host: string; port: number };
  /** The SHA-256 of `user:password`. Check a request with `authorizes`. */
  auth?: { digest: Uint8Array };
  ca?: CaSource;
  verifyUpstream: boolean;
  /** An http: or https: URL. It may hold a password. */
  upstreamProxy?: string;
  /** Whether these came from a cuttle file. */
  cuttle: boolean;
  routes: Router;
}
