import type { Duration, Executor, ExecutorOptions } from 'leeway';
import type { ProxySection } from './config/input.js';

/** The options of `createProxy`: a `file`, or else a `proxy` section beside a policy document in code. */
export interface ProxyOptions extends Omit<ExecutorOptions, 'provider' | 'proxy'> {
  /** A policy file with a `proxy` section, or a cuttle file. It is followed as it changes. */
  readonly file?: string | URL | undefined;
  /** The routes and settings, where there is no `file`. */
  readonly proxy?: ProxySection | undefined;
  /** Overrides either part of the address in the settings. Port 0 lets the system choose. */
  readonly listen?: { readonly host?: string | undefined; readonly port?: number | undefined } | undefined;
  /** Lets wildcard routes reach loopback, private and link-local addresses. Default: false. */
  readonly allowPrivate?: boolean | undefined;
  /** Shares each rate and concurrency limit of the `file` through the `store`, unless it says `shared: false`. Default: false. */
  readonly shareLimits?: boolean | undefined;
  /** Where `http_proxy`, `https_proxy` and `no_proxy` are read. Default: `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /**
   * How long a request's body, or a half-closed tunnel, may be silent. A request's headers get as long, and 10 s
   * at most. A client that stops reading its response gets ten times as long. Default: 30 s.
   */
  readonly stallTimeout?: Duration | undefined;
  /** Told of what needs attention while it runs, such as a change that needs a restart. Default: `console.warn`. */
  readonly log?: ((message: string) => void) | undefined;
}

/** A proxy that is listening. */
export interface RunningProxy {
  readonly address: { readonly host: string; readonly port: number };
  /** What a client on this machine sets `https_proxy` to. */
  readonly url: string;
  readonly executor: Executor<string>;
  /** The certificate that clients must trust, in PEM, if HTTPS is intercepted. */
  readonly caCert?: string;
  /** What an operator should be told at start-up. */
  readonly notices: readonly string[];
  /**
   * Stops listening, and gives requests and tunnels up to `drainMs` (default 10,000) to end. Then it refuses
   * those still waiting, cuts the rest and closes the executor. A later call can shorten the wait.
   */
  close(options?: { readonly drainMs?: number | undefined }): Promise<void>;
}
