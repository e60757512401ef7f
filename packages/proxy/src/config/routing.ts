/** What a router is asked, and what it answers. */

/** A request, as the client sent it. The router normalises every part. */
export interface RoutedRequest {
  method: string;
  scheme: 'http' | 'https';
  /** A name or an IP address, with or without brackets, and without the port. */
  host: string;
  port: number;
  /** The raw path and query. */
  path: string;
  /** By lower-case name, as node:http gives them. */
  headers: Readonly<Record<string, string | readonly string[] | undefined>>;
}

/** A route that lets the request through. */
export interface Allowed {
  deny?: false;
  /** The policy key that the request runs under. */
  key: string;
  /** Often an access token: give it to the executor, which hashes it, and never show it. */
  partition?: string;
  /** The route's own word on whether a repeat is safe. Absent, the method decides. */
  idempotent?: boolean;
  /** False only when the route names the host exactly. */
  wildcard: boolean;
  /** The path and query to send upstream. Absent, send what the client sent. */
  path?: string;
}

/** What the routes say of a request. */
export type Match = { deny: true } | Allowed;

/** Ordered routes. Both methods throw `BadTarget`, and return undefined when no route matches. */
export interface Router {
  match(request: RoutedRequest): Match | undefined;
  /**
   * When `intercepting`, the answer only says whether to open the connection: each request inside
   * it goes through `match`. Otherwise it is the route of the whole tunnel.
   */
  matchConnect(host: string, port: number, intercepting: boolean): Match | undefined;
}

/** A host or path that deserves a 400. The message never repeats what the client sent. */
export class BadTarget extends Error {
  override readonly name = 'BadTarget';
}
