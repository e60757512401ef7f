import { type HostPattern, routedHost } from './host.js';
import { type PartitionSource, partitionOf, type Seen } from './partition.js';
import { foldCase, hasDotSegment, type PathParts, readingsOf, splitPath } from './path.js';
import { type PathPattern, segmentsOf } from './path-pattern.js';
import { type Allowed, BadTarget, type Match, type RoutedRequest, type Router } from './routing.js';

/** A compiled route or zone. */
export interface Route {
  readonly host: HostPattern;
  /** Absent, every path matches. */
  readonly path?: PathPattern | undefined;
  /** In upper case. Absent, every method matches. */
  readonly methods?: readonly string[] | undefined;
  /** Absent, the route is a deny. */
  readonly key?: string | undefined;
  readonly partition: readonly PartitionSource[];
  readonly idempotent?: boolean | undefined;
}

const DENY: Match = Object.freeze({ deny: true });

/** Many frameworks run the method that one of these names. */
const METHOD_OVERRIDES = ['x-http-method-override', 'x-http-method', 'x-method-override'];

const isDeny = (route: Route) => route.key === undefined;
const readsPath = (route: Route) => route.path?.universal === false;
const isConditional = (route: Route) => readsPath(route) || route.methods !== undefined;
const takes = (route: Route, method: string) => route.methods?.includes(method) ?? true;

/** The first route that matches wins. */
export function createRouter(routes: readonly Route[]): Router {
  /** The routes that a request to this host can reach. */
  function reachable(host: string, port: number): Route[] {
    const found: Route[] = [];
    for (const route of routes) {
      if (!route.host.matches(host, port)) continue;
      found.push(route);
      if (!isConditional(route)) break;
    }
    return found;
  }

  return {
    match(request) {
      const { port, headers } = request;
      const host = checkedHost(request.host, port);
      const parts = splitPath(request.path);
      const candidates = reachable(host, port);
      const segments = segmentsOf(parts.path);
      const method = request.method.toUpperCase();
      const route = firstOf(candidates, method, segments);
      if (route !== undefined && isDeny(route)) return DENY;
      if (candidates.some(isConditional) && isDeniedAnyWay(candidates, route, request, parts)) return DENY;
      if (route === undefined) return undefined;
      // A base URL that ends in a slash doubles it, and most servers take that for the same path.
      const merged = parts.path.includes('//') ? segmentsOf(parts.path.replace(/\/{2,}/g, '/')) : undefined;
      const earlier = merged && firstOf(candidates.slice(0, candidates.indexOf(route)), method, merged);
      const [counted, read] = merged && earlier && !isDeny(earlier) ? [earlier, merged] : [route, segments];
      const captures = counted.partition.length > 0 ? counted.path?.match(read) : undefined;
      const match = allow(route, { host, port, captures, query: parts.query, headers }, counted);
      if (parts.rewritten !== undefined) match.path = parts.rewritten;
      return match;
    },

    matchConnect(written, port, intercepting) {
      const host = checkedHost(written, port);
      const candidates = reachable(host, port);
      // A tunnel carries any request, so it needs a route that takes them all, with no deny ahead of it.
      const route = intercepting
        ? (candidates.find((each) => !isDeny(each)) ?? candidates[0])
        : candidates.find((each) => isDeny(each) || !isConditional(each));
      if (route === undefined) return undefined;
      return isDeny(route) ? DENY : allow(route, { host, port });
    },
  };
}

function checkedHost(written: string, port: number): string {
  const host = routedHost(written);
  if (host === undefined) throw new BadTarget('The host is not a valid name or IP address.');
  if (!Number.isInteger(port) || port < 1 || port > 65_535) {
    throw new BadTarget('The port must be from 1 to 65535.');
  }
  return host;
}

function firstOf(routes: readonly Route[], method: string, segments: readonly string[]): Route | undefined {
  return routes.find(
    (route) => takes(route, method) && (route.path === undefined || route.path.match(segments)),
  );
}

/** `counted` gives the key and the partition. A repeat is safe only if it is by both routes. */
function allow(route: Route, seen: Seen, counted = route): Allowed {
  const match: Allowed = { key: counted.key as string, wildcard: !route.host.exact };
  const partition = partitionOf(counted.partition, seen);
  if (partition !== undefined) match.partition = partition;
  if (counted.idempotent === false) match.idempotent = false;
  else if (route.idempotent === false || (route.idempotent && counted.idempotent))
    match.idempotent = route.idempotent;
  return match;
}

/**
 * Whether some server would take the request for one that is denied. A deny of a whole host counts as no route
 * here, or `/projects/a%2Fb` could never pass a list of allowed paths.
 *
 * @throws {BadTarget} if it hides dot segments that would lead out of the `chosen` route.
 */
function isDeniedAnyWay(
  routes: readonly Route[],
  chosen: Route | undefined,
  request: RoutedRequest,
  { path, unresolved }: PathParts,
): boolean {
  const hasDeny = routes.some((route) => isDeny(route) && isConditional(route));
  if (!hasDeny && !/\.|%25/.test(path)) return false;
  const readings = routes.some(readsPath) ? readingsOf(path) : [path];
  const method = request.method.toUpperCase();

  if (hasDeny) {
    const asSent = unresolved === path ? [] : readingsOf(unresolved).filter((each) => !hasDotSegment(each));
    const methods = new Set([method, ...overridesOf(request)]);
    for (const reading of [...readings, ...asSent]) {
      for (const each of methods) if (hitsDeny(routes, each, reading)) return true;
    }
  }
  if (chosen === undefined || !readings.some(hasDotSegment)) return false;
  const strays = readings.some((reading) => firstOf(routes, method, segmentsOf(reading)) !== chosen);
  if (strays) throw new BadTarget('The path hides a . or .. segment, which some servers would follow.');
  return false;
}

function hitsDeny(routes: readonly Route[], method: string, reading: string): boolean {
  const folded = segmentsOf(foldCase(reading));
  return [
    firstOf(routes, method, segmentsOf(reading)),
    routes.find((route) => takes(route, method) && (route.path?.matchesFolded(folded) ?? true)),
  ].some((route) => route !== undefined && isDeny(route) && isConditional(route));
}

function overridesOf({ headers }: RoutedRequest): string[] {
  const methods = METHOD_OVERRIDES.flatMap((name) => headers[name] ?? []).flatMap((list) => list.split(','));
  if (methods.length > METHOD_OVERRIDES.length) throw new BadTarget('The request names too many methods.');
  return methods.map((method) => method.trim().toUpperCase());
}
