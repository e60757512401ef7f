// Reads the configuration of mrkschan/cuttle as settings and policies that pace requests as it does.
import type { Classifier, PolicyDocument, PolicyFields } from 'leeway';
import { type Field, fold } from './field.js';
import type { PartitionSource } from './partition.js';
import { zonePath } from './path-pattern.js';
import { readCaFiles } from './read-section.js';
import { createRouter, type Route } from './router.js';
import type { ProxySettings } from './settings.js';
import { readHost, readListen, readPath } from './values.js';

const FILE_FIELDS = ['addr', 'cacert', 'cakey', 'tlsverify', 'zones'] as const;
const ZONE_FIELDS = ['host', 'path', 'shared', 'limitby', 'control', 'rate', 'nseconds'] as const;
const LEEWAY_SECTIONS = ['defaults', 'policies', 'limits', 'budgets'];

/**
 * Takes every error status as a final answer and none as throttling, so that a 429 pauses no limit: cuttle's
 * pace never depends on what the server says.
 */
export const cuttleClassifier: Classifier = (result) => {
  const status = result.ok ? (result.value as { status?: unknown } | undefined)?.status : undefined;
  return typeof status === 'number' && status >= 400
    ? { kind: 'non_retryable', reason: `http_${status}` }
    : undefined;
};

/** Whether a file's top-level fields are cuttle's. */
export function isCuttle(data: object): boolean {
  const names = Object.keys(data).map(fold);
  return !names.includes('proxy') && FILE_FIELDS.some((name) => names.includes(name));
}

/**
 * The result is of no use if the reading added a problem.
 *
 * @param fleet Whether the limits are shared through the executor's store.
 * @param classifier The name that the executor has for `cuttleClassifier`, if it has one.
 */
export function readCuttle(
  root: Field,
  fleet: boolean,
  classifier: string | undefined,
): { settings: ProxySettings; document: PolicyDocument } | undefined {
  const fields = root.fields(FILE_FIELDS, { lenient: true });
  if (fields === undefined) return undefined;
  for (const [name, value] of Object.entries(root.value as object)) {
    if (!LEEWAY_SECTIONS.includes(fold(name))) continue;
    const message = 'cannot be in a cuttle file: to use policies, write the zones as `proxy.routes`';
    root.child(name, value).report(message, {}, 'key');
  }

  const policies = new Map<string, PolicyFields>();
  const routes = fields.zones.items('a list of zones').flatMap((each): Route[] => {
    const zone = readZone(each);
    if (zone === undefined) return [];
    const { name, rate, route } = zone;
    if (name === undefined) return [route];
    let key = name;
    for (let count = 2; policies.has(key); count++) key = `${name}-${count}`;
    const limit = { partitioned: route.partition.length > 0, ...(fleet && { shared: true }) };
    policies.set(key, rate === undefined ? {} : { rateLimit: { rate, ...limit } });
    return [{ ...route, key }];
  });

  const hasCa = fields.cacert.given || fields.cakey.given;
  return {
    settings: {
      listen: readListen(fields.addr),
      // cuttle opens these from its working directory, wherever its file is.
      ca: hasCa ? readCaFiles(fields.cacert, fields.cakey, '.') : 'memory',
      verifyUpstream: fields.tlsverify.flag() ?? true,
      cuttle: true,
      routes: createRouter(routes),
    },
    document: { defaults: { maxAttempts: 1, classifier }, policies: Object.fromEntries(policies) },
  };
}

/** A ban has no name, and a zone without a limit no rate. */
function readZone(field: Field): { route: Route; name?: string; rate?: string } | undefined {
  const zone = field.fields(ZONE_FIELDS, { lenient: true });
  if (zone === undefined) return undefined;
  const host = readHost(zone.host, false);
  const path = readPath(zone.path, zonePath);
  const shared = zone.shared.flag() ?? false;
  const limitBy = zone.limitby.given ? zone.limitby.word(['host', 'path']) : 'host';
  const control = zone.control.word(['rps', 'rpm', 'rpns', 'noop', 'ban']);
  const isPaced = control?.startsWith('rp') === true;
  const count = isPaced ? zone.rate.count() : undefined;
  const seconds = control === 'rpns' && zone.nseconds.value ? zone.nseconds.count() : 1;
  if (host === undefined) return undefined;

  const captures = path?.names.map((_, index) => index) ?? [];
  const source: PartitionSource = limitBy === 'host' ? 'host' : { captures };
  const route = { host, path, partition: isPaced && !shared ? [source] : [] };
  if (control === 'ban') return { route };
  // Named for what it matches and not for its place, so that its count survives a reload that moves it.
  const pattern = [zone.host.value ?? '*', zone.path.value ?? ''].map((part) => String(part).trim()).join('');
  const name = `cuttle.${pattern.replace(/[^\w.:/-]/g, '_').slice(0, 150)}`;
  const period = control === 'rpm' ? 'min' : `${seconds ?? 1}s`;
  return { route, name, rate: count === undefined ? undefined : `${count}/${period}` };
}
