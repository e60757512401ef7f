import { METHODS } from 'node:http';
import { type Field, fold, isMapping, nearest } from './field.js';
import type { ProxyPartition, ProxyRoute } from './input.js';
import type { PartitionSource } from './partition.js';
import { type PathPattern, routePath } from './path-pattern.js';
import type { Route } from './router.js';
import { readHost, readPath } from './values.js';

const ROUTE_FIELDS = ['host', 'path', 'method', 'key', 'deny', 'partition', 'idempotent'] as const;

const SYNONYMS = { policy: 'key', ban: 'deny', block: 'deny', limitby: 'partition', domain: 'host' } as const;
const REQUEST_METHODS = METHODS.filter((method) => method !== 'CONNECT');
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const MAX_KEY_LENGTH = 200;

/** A route, compiled and in canonical spelling. It is of no use if the reading added a problem. */
export function readRoute(field: Field): { route: Route; written: ProxyRoute } | undefined {
  const fields = field.fields(ROUTE_FIELDS, { synonyms: SYNONYMS });
  if (fields === undefined) return undefined;
  const host = readHost(fields.host, true);
  const path = readPath(fields.path, routePath);
  const methods = fields.method.oneOrMore().flatMap((each) => each.word(REQUEST_METHODS) ?? []);
  if (methods.includes('GET') && !methods.includes('HEAD')) methods.push('HEAD');

  const deny = fields.deny.flag();
  const isUndecided = fields.deny.given && deny === undefined;
  if (deny) {
    for (const other of [fields.key, fields.partition, fields.idempotent]) {
      if (other.given) other.report('cannot go with deny: remove one of the two', {}, 'key');
    }
  }
  const key = deny || isUndecided ? undefined : readKey(fields.key);
  const idempotent = fields.idempotent.flag();
  const partitions = fields.partition.oneOrMore().flatMap((each) => {
    const partition = readPartition(each, fields.path.given && !path ? undefined : (path?.names ?? []));
    return partition ?? [];
  });
  if (host === undefined) return undefined;

  const pathText = textOf(fields.path);
  const method = methods.length > 0 ? methods : undefined;
  const partition = partitions.length > 0 ? partitions : undefined;
  return {
    route: {
      host,
      path,
      methods: method,
      key,
      idempotent,
      partition: partitions.map((each) => sourceOf(each, path)),
    },
    written: { host: textOf(fields.host), path: pathText, method, key, deny, partition, idempotent },
  };
}

function textOf({ value }: Field): string | undefined {
  return typeof value === 'string' ? value.trim() : undefined;
}

function readKey(field: Field): string | undefined {
  const key = field.text('a policy key such as github.Api, or `deny: true` in its place');
  if (key === undefined) return undefined;
  if (fold(key) === 'deny')
    return field.refuse('would let requests through: write `deny: true` in its place');
  if (key.length <= MAX_KEY_LENGTH && !/[*\p{Cc}]/u.test(key)) return key;
  return field.refuse(`must be one key of up to ${MAX_KEY_LENGTH} characters, with no *`);
}

/** `captures` is undefined when the route's path is bad, and so cannot be held against the partition. */
function readPartition(field: Field, captures: readonly string[] | undefined): ProxyPartition | undefined {
  const allowed = 'host, or one of { path: NAME }, { query: NAME } and { header: NAME }';
  if (typeof field.value === 'string' && fold(field.value) === 'host') return 'host';
  if (!isMapping(field.value) || Object.keys(field.value).length !== 1) {
    return field.report(`must be ${allowed}, or a list of these`);
  }
  const fields = field.fields(['path', 'query', 'header']);
  if (fields?.query.given) {
    const query = fields.query.text('the name of a query parameter');
    return query === undefined ? undefined : { query };
  }
  if (fields?.header.given) {
    const header = fields.header.text('the name of a header')?.toLowerCase();
    if (header === undefined) return undefined;
    return HEADER_NAME.test(header) ? { header } : fields.header.report('must be the name of a header alone');
  }
  if (!fields?.path.given) return undefined;
  const path = fields.path.text('the name of a capture, or "*"')?.replace(/^:/, '');
  if (path === undefined || captures === undefined) return undefined;
  if (captures.includes(path)) return { path };
  const known = captures.length === 0 ? 'none' : [...new Set(captures)].join(', ');
  return fields.path.refuse(`is no capture of the route's path, which has ${known}`, nearest(path, captures));
}

function sourceOf(partition: ProxyPartition, path: PathPattern | undefined): PartitionSource {
  if (partition === 'host' || !('path' in partition)) return partition;
  return { captures: (path?.names ?? []).flatMap((name, index) => (name === partition.path ? index : [])) };
}
