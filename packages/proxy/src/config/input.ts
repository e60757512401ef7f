/** Where a route's partition comes from: the host and port, a capture of its path, a query value or a header. */
export type ProxyPartition =
  'host' | { readonly path: string } | { readonly query: string } | { readonly header: string };

/** One route. It has a `key`, or `deny: true`. */
export interface ProxyRoute {
  /** Such as `api.example.com` or `*.example.com`, with an optional port. Default: any host. */
  readonly host?: string;
  /** Such as `/repos/:owner/*`. Default: any path. */
  readonly path?: string;
  /** `GET` covers `HEAD`. Default: any method. */
  readonly method?: string | readonly string[];
  /** The policy key that its requests run under. */
  readonly key?: string;
  /** Answers 403. Default: false. */
  readonly deny?: boolean;
  /** What a `partitioned` limit counts apart. Default: none. */
  readonly partition?: ProxyPartition | readonly ProxyPartition[];
  /** Whether its requests are safe to repeat. Default: the method and `Idempotency-Key` decide. */
  readonly idempotent?: boolean;
}

/** The `proxy` section of a policy document. */
export interface ProxySection {
  /** A port on loopback, `host:port`, or `:port` for every interface. Default: `127.0.0.1:3128`. */
  readonly listen?: string | number;
  /** The `user:password` that clients must send, or the environment variable that has it. Default: none. */
  readonly auth?: string | { readonly env: string };
  /** The CA to intercept HTTPS with, or `'memory'` for a new one at each start. Default: none, so tunnels. */
  readonly ca?: { readonly certFile: string; readonly keyFile: string } | 'memory';
  /** Whether the certificates of upstream servers are verified. Default: true. */
  readonly verifyUpstream?: boolean;
  /** The URL of a proxy to go through, or the environment variable that has it. Default: none. */
  readonly upstreamProxy?: string | { readonly env: string };
  /** The first that matches wins, and a request that matches none gets a 403. */
  readonly routes: readonly ProxyRoute[];
}
