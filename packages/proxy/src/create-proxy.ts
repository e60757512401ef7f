import { createExecutor, parseDuration } from 'leeway';
import { cuttleClassifier } from './config/cuttle.js';
import { proxySettings } from './config/read.js';
import type { ProxySettings } from './config/settings.js';
import { exposure, needingRestart, TUNNEL_ONLY } from './notices.js';
import { Listener } from './server/listener.js';
import { CUTTLE_CLASSIFIER, proxyFileProvider } from './source.js';
import { loadAuthority } from './tls/authority.js';
import type { ProxyOptions, RunningProxy } from './types.js';
import { Upstream } from './upstream/upstream.js';
import { hostAndPort } from './wire/target.js';

const DEFAULT_DRAIN_MS = 10_000;
const LONGEST_STALL_MS = 86_400_000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Starts an HTTP forward proxy that runs each request as a call, and resolves once it is listening. Rejects with
 * a `PolicyError` if the settings or policies are bad.
 *
 * @example
 * const proxy = await createProxy({ file: 'proxy.yaml' });
 * spawn('./sync.sh', { env: { ...process.env, https_proxy: proxy.url } });
 */
export async function createProxy(options: ProxyOptions): Promise<RunningProxy> {
  checkOptions(options);
  const {
    file,
    proxy,
    listen,
    allowPrivate,
    env,
    stallTimeout,
    shareLimits,
    log = console.warn,
    ...code
  } = options;
  const stallMs = Math.ceil(parseDuration(stallTimeout ?? '30s') ?? 0);
  if (!(stallMs > 0 && stallMs <= LONGEST_STALL_MS)) {
    throw new TypeError(
      "createProxy: stallTimeout must be a duration above 0 and up to a day, such as '30s'.",
    );
  }
  const upstream = new Upstream(env ?? process.env, allowPrivate ?? false);
  let settings: ProxySettings;
  let onReload = (_next: ProxySettings): void => {};
  const accept = (next: ProxySettings): void => {
    const first = settings === undefined;
    settings = next;
    if (!first) onReload(next);
  };
  if (proxy !== undefined) settings = proxySettings(proxy);
  const sharing = { fleet: code.store !== undefined, shareAll: shareLimits === true };
  const executor = createExecutor<string>(
    file === undefined
      ? code
      : {
          ...code,
          classifiers: { [CUTTLE_CLASSIFIER]: cuttleClassifier, ...code.classifiers },
          provider: proxyFileProvider(file, sharing, accept),
        },
  );
  try {
    await executor.ready();
    const current = (): ProxySettings => settings;
    const started = current();
    const authority = started.ca === undefined ? undefined : await loadAuthority(started.ca);
    const listener = new Listener({
      executor,
      upstream,
      authority,
      stallMs,
      settings: current,
      draining: false,
    });
    const { address: host, port } = await listener.listen(
      listen?.host ?? started.listen.host,
      listen?.port ?? started.listen.port,
      (error) => log(`The proxy could not accept a connection: ${error.message}`),
    );
    upstream.listeningAt(host, port);
    onReload = (next) => {
      for (const what of needingRestart(started, next))
        log(`The proxy's ${what} has changed, which needs a restart.`);
      for (const notice of exposure(next, host, port)) log(notice);
    };
    const close: RunningProxy['close'] = async ({ drainMs = DEFAULT_DRAIN_MS } = {}) => {
      if (!(drainMs >= 0)) throw new TypeError('drainMs must be a number of milliseconds, 0 or more.');
      const giveUp = () => Promise.all([executor.close(), listener.cut()]);
      const timer = setTimeout(giveUp, Math.min(drainMs, LONGEST_TIMER_MS));
      await listener.drain();
      clearTimeout(timer);
      upstream.close();
      await executor.close();
    };
    return {
      address: { host, port },
      url: `http://${hostAndPort({ host: host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host, port })}`,
      executor,
      ...(authority !== undefined && { caCert: authority.certPem }),
      notices: [...(authority === undefined ? [TUNNEL_ONLY] : []), ...exposure(current(), host, port)],
      close,
    };
  } catch (error) {
    await executor.close();
    throw error;
  }
}

function checkOptions(options: ProxyOptions): void {
  const fail = (problem: string): never => {
    throw new TypeError(`createProxy: ${problem}.`);
  };
  const { file, proxy, listen, allowPrivate, shareLimits, store, log } = options ?? {};
  if ((file === undefined) === (proxy === undefined)) fail('give either file or proxy');
  if (allowPrivate !== undefined && typeof allowPrivate !== 'boolean')
    fail('allowPrivate must be true or false');
  if (shareLimits !== undefined && typeof shareLimits !== 'boolean')
    fail('shareLimits must be true or false');
  if (shareLimits && (file === undefined || store === undefined))
    fail('shareLimits needs a file and a store');
  if (log !== undefined && typeof log !== 'function') fail('log must be a function');
  // Node takes an empty host for every interface.
  if (listen !== undefined && (typeof listen !== 'object' || listen?.host === '')) {
    fail('listen must be { host, port }, and a host may not be empty');
  }
}
