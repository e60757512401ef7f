import type { ProxyFile, ProxyRoute, ProxySection } from 'leeway/proxy';
import type { Policies } from '../../analysis/policies.js';
import type { Warning } from './warning.js';

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/;

/** Warns of a proxy that anyone on the network can use. */
export function exposureWarnings({ listen, authenticates, cuttle }: ProxyFile): Warning[] {
  if (authenticates || LOOPBACK.test(listen.host)) return [];
  return [
    {
      code: 'open_proxy',
      at: cuttle ? ['addr'] : ['proxy', 'listen'],
      message: `the proxy listens on ${listen.host} without auth, so anyone who can reach it can use it`,
      fix: `${cuttle ? 'Listen' : 'Set auth, or listen'} on 127.0.0.1.`,
    },
  ];
}

/** Warns of routes that will not do what they seem to. */
export function routeWarnings(policies: Policies, { intercepts }: ProxyFile): Warning[] {
  const { routes } = policies.document.proxy as ProxySection;
  return routes.flatMap((route, index): Warning[] => {
    const at = ['proxy', 'routes', index];
    const earlier = routes.findIndex((other) => covers(other, route));
    if (earlier < index) {
      const message = `no request reaches this route, because routes[${earlier}] matches first`;
      return [{ code: 'unreachable_route', at, message, fix: 'Move it above that one, or remove it.' }];
    }
    return [...keyWarnings(policies, route, at), ...(intercepts ? [] : tunnelWarnings(route, at))];
  });
}

/** Whether `first` plainly matches all that `second` does. */
function covers(first: ProxyRoute, second: ProxyRoute): boolean {
  const { host = '*', path = '/*', method } = first;
  const under = path.endsWith('/*') && second.path?.startsWith(path.slice(0, -1));
  return (
    (host === '*' || host.toLowerCase() === second.host?.toLowerCase()) &&
    (path === '/*' || path === second.path || under === true) &&
    (method === undefined || [second.method ?? '*'].flat().every((each) => method.includes(each)))
  );
}

function keyWarnings(policies: Policies, { key, partition }: ProxyRoute, at: Warning['at']): Warning[] {
  if (key === undefined) return [];
  if (policies.named.length > 0 && policies.matching(key).length === 0) {
    const message = `no entry of policies matches "${key}", so it runs on the defaults`;
    const fix = 'Check its spelling, or add an entry for it: {} will do.';
    return [{ code: 'route_without_policy', at: [...at, 'key'], message, fix }];
  }
  const limits = policies.limits(policies.policy(key));
  // A limit that is code may be either.
  if (limits.some(({ settings }) => settings === undefined)) return [];
  if (limits.some(({ settings }) => settings?.partitioned) === (partition !== undefined)) return [];
  const [field, message, fix] =
    partition === undefined
      ? [
          'key',
          `"${key}" has a partitioned limit, but this route has no partition`,
          'Give the route a partition.',
        ]
      : ['partition', `no limit of "${key}" is partitioned`, 'Set partitioned: true on its limit.'];
  return [
    {
      code: 'partition_mismatch',
      at: [...at, field],
      message: `${message}, so all its requests count together`,
      fix,
    },
  ];
}

function tunnelWarnings(route: ProxyRoute, at: Warning['at']): Warning[] {
  const { host, path = '/*', method, partition = [], deny } = route;
  const isConditional = path !== '/*' || method !== undefined;
  const isPlainHttp = host?.endsWith(':80') === true;
  if (isPlainHttp || (!isConditional && [partition].flat().every((each) => each === 'host'))) return [];
  const ifConditional = deny ? 'refuses every tunnel to its hosts' : 'matches no tunnel';
  const message = `with no ca, HTTPS requests are hidden, so this route ${isConditional ? ifConditional : 'cannot partition them'}`;
  return [{ code: 'route_needs_ca', at, message, fix: 'Set ca: `leeway proxy ca` makes one.' }];
}
