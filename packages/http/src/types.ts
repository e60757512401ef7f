import type { CallOptions, Executor, Key } from 'leeway';

/** What one request says about its call, in `init.leeway`. Each field overrides its route's. */
export interface RequestOptions<K extends string = Key>
  extends Pick<CallOptions, 'timeout' | 'partition' | 'cost' | 'priority' | 'attributes'> {
  /** Default: its route's, or what the `key` option gives. */
  readonly key?: K | undefined;
  /** Whether the request is safe to repeat. Default: by its method, or true under an idempotency key. */
  readonly idempotent?: boolean | undefined;
  /** `false`: it may be repeated, but never hedged. Default: true. */
  readonly hedge?: boolean | undefined;
}

/** A key, with the options of every request that takes the route. */
export interface Route<K extends string = Key> extends RequestOptions<K> {
  readonly key: K;
}

/** From patterns such as `GET /users/:id`, `/files/*` or `POST api.example.com/graphql` to keys. */
export type RouteTable<K extends string = Key> = Readonly<Record<string, K | Route<K>>>;

/** The options of `createFetch`. A function among them runs once for each call, on a `Request` without its body. */
export interface FetchOptions<K extends string = Key> {
  /** Default, and where no route matches or the function gives nothing: `http.<host>`. */
  readonly key?: NoInfer<K | RouteTable<K> | ((request: Request) => K | undefined)> | undefined;
  /** Default: whichever `init` has installed when a request is made. */
  readonly executor?: Executor<K> | undefined;
  /** What sends each attempt. Default: the global `fetch` as it was when this was created. */
  readonly fetch?: ((input: never, init: never) => Promise<unknown>) | undefined;
  /** Which count of a partitioned limit to use, such as the access token. Default: none. */
  readonly partition?:
    | string
    | number
    | ((request: Request) => string | number | null | undefined)
    | undefined;
  /** Adds an `Idempotency-Key` to a request that needs one to be repeated. `true` is the `callId`. Default: false. */
  readonly idempotencyKey?: boolean | ((request: Request) => string | null | undefined) | undefined;
  /** How much of a streamed body is kept for a retry. Default: 1 MiB. */
  readonly maxReplayBytes?: number | undefined;
  /** `respond` gives a made-up 429 or 503 for a call that sent nothing. Default: `throw`. */
  readonly onRefusal?: 'throw' | 'respond' | undefined;
  /** A response header that gives the server's wait, besides the standard ones. Default: none. */
  readonly retryAfterHeader?: string | undefined;
  /** A request header in which to send the number of the attempt, from 1. Default: none. */
  readonly attemptHeader?: string | undefined;
}

/** Whatever the platform's `fetch` takes as a body, or an async iterable such as a Node stream. */
export type RequestBody = Exclude<RequestInit['body'], undefined> | AsyncIterable<Uint8Array>;

/** The platform's `RequestInit`, with a few additions. */
export interface FetchInit<K extends string = Key> extends Omit<RequestInit, 'body'> {
  /** A function is called for each attempt, so that a stream of any size can be sent again. */
  body?: RequestBody | (() => RequestBody | PromiseLike<RequestBody>) | undefined;
  /** A streamed body needs it. The DOM's types leave it out. */
  duplex?: 'half';
  /** The call's options. The underlying `fetch` never sees them. */
  leeway?: RequestOptions<K> | undefined;
}

/** A `fetch` that runs each request as a call. */
export type Fetch<K extends string = Key> = (
  input: string | URL | Request,
  init?: FetchInit<K>,
) => Promise<Response>;

/** The underlying `fetch`. */
export type Transport = (input: string | Request, init: RequestInit) => Promise<Response>;
