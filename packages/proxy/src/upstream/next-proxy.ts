/** Which proxy, if any, stands between this one and a server. */
import { BlockList, isIP } from 'node:net';
import { type Origin, originOfUrl, withoutRoot } from '../wire/target.js';

/** Where an upstream proxy is, and how to log in to it. */
export interface NextProxy extends Origin {
  /** `Proxy-Authorization` and its value, or nothing. */
  readonly credentials: readonly string[];
}

/** Environment variables, as `process.env` has them. */
export type Env = Readonly<Record<string, string | undefined>>;

/** `source` names the setting in an error, which leaves out the URL because it may hold a password. */
export function readNextProxy(text: string, source: string): NextProxy {
  const url = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (url === null || !/^https?:$/.test(url.protocol)) {
    throw new TypeError(`${source} must be the http: or https: URL of a proxy.`);
  }
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const credentials = bytes === ':' ? [] : ['Proxy-Authorization', `Basic ${btoa(bytes)}`];
  return { ...originOfUrl(url), credentials };
}

/** Reads the usual variables, of which the lower-case one wins. */
export function proxiesIn(env: Env): (origin: Origin) => NextProxy | undefined {
  const variable = (name: string) => (env[name] ?? env[name.toUpperCase()] ?? '').trim();
  const read = (name: string) => (variable(name) === '' ? undefined : readNextProxy(variable(name), name));
  const proxies = { http: read('http_proxy'), https: read('https_proxy') };
  const exceptions = variable('no_proxy')
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(exceptionOf);
  return (origin) => {
    const proxy = proxies[origin.scheme];
    return proxy === undefined || exceptions.some((covers) => covers(origin)) ? undefined : proxy;
  };
}

/** An entry is `*`, an address, a CIDR block, or a name with its subdomains. It may have a port. */
function exceptionOf(entry: string): (origin: Origin) => boolean {
  if (entry === '*') return () => true;
  const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
  const covers = hostTest(name);
  return (origin) => (port === undefined || Number(port) === origin.port) && covers(origin.host);
}

function hostTest(name: string): (host: string) => boolean {
  const [address = '', bits] = name.split('/');
  if (isIP(address) === 0) {
    const suffix = `.${withoutRoot(name.replace(/^\*?\./, ''))}`;
    return (host) => isIP(host) === 0 && `.${withoutRoot(host)}`.endsWith(suffix);
  }
  const familyOf = (ip: string) => (isIP(ip) === 6 ? 'ipv6' : 'ipv4');
  const most = isIP(address) === 6 ? 128 : 32;
  if (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= most)) return () => false;
  const block = new BlockList();
  block.addSubnet(address, Number(bits ?? most), familyOf(address));
  return (host) => isIP(host) !== 0 && block.check(host, familyOf(host));
}
