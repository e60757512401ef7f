/** Chooses the way to each server, and keeps its connections alive. */
import { randomBytes } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { networkInterfaces } from 'node:os';
import type { Duplex } from 'node:stream';
import { connect } from 'node:tls';
import type { Allowed } from '../config/routing.js';
import type { ProxySettings } from '../config/settings.js';
import { looped } from '../wire/fault.js';
import { hostAndPort, type Origin, serverName, withoutRoot } from '../wire/target.js';
import { dial, type Way } from './dial.js';
import { checkLiteral, publicLookup } from './guard.js';
import { type Env, type NextProxy, proxiesIn, readNextProxy } from './next-proxy.js';

/** Many servers close an idle connection after 5 s, and a POST that meets the close can't be repeated. */
const POOL = { keepAlive: true, timeout: 4000, noDelay: true };
const MOST_RESPONSE_HEADER_BYTES = 2 ** 16;

type TunnelOptions = https.RequestOptions & { way: Way; via: string };

/** Pools TLS connections that run through an upstream proxy. */
class TunnelAgent extends https.Agent {
  readonly #closed = new AbortController();

  constructor() {
    super(POOL);
    setMaxListeners(0, this.#closed.signal);
  }

  override getName(options: TunnelOptions): string {
    const proxy = options.way.proxy as NextProxy;
    return `${super.getName(options)}:${hostAndPort(proxy)}:${proxy.credentials[1]}`;
  }

  override createConnection(
    { way, via }: TunnelOptions,
    done: (error: Error | null, socket: Duplex) => void,
  ): undefined {
    const { host } = way.origin;
    dial(way, via, this.#closed.signal)
      .then((socket) =>
        connect({ socket, host, servername: serverName(host), rejectUnauthorized: way.verify }),
      )
      .then((socket) => done(null, socket), done as (error: Error) => void);
  }

  override destroy(): void {
    this.#closed.abort();
    super.destroy();
  }
}

/** One proxy's side towards servers. It refuses loops and guarded addresses, and pools connections until `close`. */
export class Upstream {
  /** Stands in `Via` on the way to an upstream proxy, so that a request that comes back is known. */
  readonly #name = `leeway-${randomBytes(6).toString('hex')}`;
  readonly #fromEnv: (origin: Origin) => NextProxy | undefined;
  readonly #allowPrivate: boolean;
  readonly #open = { http: new http.Agent(POOL), https: new https.Agent(POOL) };
  /** Apart from the others, since a pooled connection is used without a look-up. */
  readonly #guarded = {
    http: new http.Agent({ ...POOL, lookup: publicLookup }),
    https: new https.Agent({ ...POOL, lookup: publicLookup }),
  };
  readonly #tunnelled = new TunnelAgent();
  #configured: { readonly url: string; readonly proxy: NextProxy } | undefined;
  #own = { port: 0, hosts: new Set<string>() };

  constructor(env: Env, allowPrivate: boolean) {
    this.#fromEnv = proxiesIn(env);
    this.#allowPrivate = allowPrivate;
  }

  /** Tells it the proxy's own address. */
  listeningAt(host: string, port: number): void {
    const everywhere = host === '0.0.0.0' || host === '::';
    const local = everywhere ? Object.values(networkInterfaces()).flatMap((list) => list ?? []) : [];
    const hosts = new Set([host, ...local.map(({ address }) => address)]);
    if (hosts.has('127.0.0.1') || hosts.has('::1')) hosts.add('localhost').add('0.0.0.0');
    this.#own = { port, hosts };
  }

  /** Throws a `Fault` if there is no way that the request may take. */
  wayTo(origin: Origin, route: Allowed, settings: ProxySettings, via: string | undefined): Way {
    const guarded = route.wildcard && !this.#allowPrivate;
    if (guarded) checkLiteral(origin.host);
    this.checkVia(via);
    if (this.#isSelf(origin)) throw looped();
    return { origin, proxy: this.#proxyFor(origin, settings), guarded, verify: settings.verifyUpstream };
  }

  /** Throws a `Fault` if a request has been through this proxy before. */
  checkVia(via: string | undefined): void {
    if (via?.includes(this.#name)) throw looped();
  }

  /** The `Via` to send an upstream proxy, after the one that the client sent. */
  via(earlier?: string): string {
    return `${earlier === undefined ? '' : `${earlier}, `}1.1 ${this.#name}`;
  }

  request(way: Way, method: string, path: string, given: string[]): http.ClientRequest {
    const { origin, proxy } = way;
    const options: https.RequestOptions = {
      host: origin.host,
      port: origin.port,
      method,
      path,
      headers: proxy === undefined ? given : [...given, 'Via', this.via()],
      agent: (way.guarded ? this.#guarded : this.#open)[origin.scheme],
      maxHeaderSize: MOST_RESPONSE_HEADER_BYTES,
      // Left out, the agent works one out for each request, even over plain HTTP.
      servername: '',
    };
    if (origin.scheme === 'https') {
      options.servername = serverName(origin.host);
      options.rejectUnauthorized = way.verify;
      if (proxy !== undefined) Object.assign(options, { agent: this.#tunnelled, way, via: this.via() });
      return https.request(options);
    }
    if (proxy === undefined) return http.request(options);
    return (proxy.scheme === 'https' ? https : http).request({
      ...options,
      host: proxy.host,
      port: proxy.port,
      servername: serverName(proxy.host),
      path: `http://${origin.authority}${path}`,
      headers: [...(options.headers as string[]), ...proxy.credentials],
      agent: this.#open[proxy.scheme],
    });
  }

  close(): void {
    for (const agent of [...Object.values(this.#open), ...Object.values(this.#guarded), this.#tunnelled]) {
      agent.destroy();
    }
  }

  #proxyFor(origin: Origin, { upstreamProxy: url }: ProxySettings): NextProxy | undefined {
    if (url === undefined) {
      // A shell that has `https_proxy` set for this proxy's clients is a likely place to start it from.
      const proxy = this.#fromEnv(origin);
      return proxy !== undefined && this.#isSelf(proxy) ? undefined : proxy;
    }
    if (this.#configured?.url !== url)
      this.#configured = { url, proxy: readNextProxy(url, 'The upstream proxy') };
    if (this.#isSelf(this.#configured.proxy)) throw looped();
    return this.#configured.proxy;
  }

  #isSelf({ host, port }: Origin): boolean {
    return port === this.#own.port && this.#own.hosts.has(withoutRoot(host));
  }
}
