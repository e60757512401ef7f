import type { CallContext, Key, Timeline } from 'leeway';
import type { FetchInit, FetchOptions, RequestBody, RequestOptions } from '../types.js';
import type { Credentials, HeaderFields } from './headers.js';
import type { StandardSchema } from './schema.js';
import type { Fields, Params } from './url.js';

/** Credentials, or a function that gives them for each attempt. `null` sends none. */
export type Auth = Credentials | ((context: CallContext) => Credentials | PromiseLike<Credentials>) | null;

/** A request as hooks see it. It is not masked. */
export interface ClientRequest {
  readonly method: string;
  readonly url: string;
  /** In `onRequest` they are the attempt's own, credentials included, and may be changed. */
  readonly headers: Headers;
  /** After encoding. */
  readonly body: FetchInit['body'];
}

/** Each hook is awaited. What one throws ends the call with that error, and nothing is retried. */
export interface ClientHooks {
  /** Runs before each attempt. */
  readonly onRequest?: ((request: ClientRequest, context: CallContext) => unknown) | undefined;
  /** Runs for each response, of any status. To read the body, clone the response. */
  readonly onResponse?:
    | ((response: Response, request: ClientRequest, context: CallContext) => unknown)
    | undefined;
  /** Runs once, when a call is about to reject. An invalid request makes no call. */
  readonly onError?: ((error: unknown, request: ClientRequest) => unknown) | undefined;
}

/** What a client sets for all its requests, and a request can set for itself. */
export interface ClientDefaults {
  readonly headers?: HeaderFields | undefined;
  readonly auth?: Auth | undefined;
  /** Turns a request's `body` into what is sent. Name its type in `headers`. Default: `body` is sent as it is. */
  encode?(body: unknown): RequestBody | PromiseLike<RequestBody>;
  /** Turns a response into its body. Default: JSON if its type says so, `undefined` if empty, or else text. */
  readonly decode?: ((response: Response) => unknown) | undefined;
  /** Passed to `fetch`: `dispatcher`, `redirect`, `credentials` and so on. */
  readonly init?: Omit<RequestInit, 'method' | 'headers' | 'body' | 'signal'> | undefined;
}

/** The options of `createClient`. Its default key is `http.<host>.<METHOD> <template>`. */
export interface ClientOptions<K extends string = Key>
  extends ClientDefaults,
    Omit<FetchOptions<K>, 'onRefusal'> {
  /** Requests go to this origin only. Its path and query are kept. */
  readonly baseUrl: string | URL;
  /** A path between `baseUrl` and each request's own. */
  readonly prefix?: string | undefined;
  /** `false` leaves the platform's. Default: `leeway`. */
  readonly userAgent?: string | false | undefined;
  /** The header that carries the `callId`, unless a request sets it. `false` sends none. Default: `x-request-id`. */
  readonly requestIdHeader?: string | false | undefined;
  /** Told of credentials that got a 401. The request is then tried once more, with what `auth` gives next. */
  readonly refreshAuth?: ((rejected: Credentials, context: CallContext) => unknown) | undefined;
  readonly hooks?: ClientHooks | undefined;
  /** Gets a line for each request, response and failure, with secrets hidden. Default: none. */
  readonly debug?: ((line: string) => unknown) | undefined;
}

/** The options of one request. `Output` is its schema's, `Value` its reader's and `F` its fallback's. */
export interface ClientRequestOptions<
  Output = unknown,
  Value = Output,
  F = never,
  Input = unknown,
  K extends string = Key,
> extends ClientDefaults,
    RequestOptions<K> {
  /** Fills `:name` and `{name}` in the path. */
  readonly params?: Params | undefined;
  readonly query?: Fields | undefined;
  readonly json?: NoInfer<Input> | undefined;
  readonly form?: Fields | undefined;
  /** Whatever `createFetch` can send, or else a value for `encode`. */
  readonly body?: unknown;
  /** Checks `json`, `form` or `body`. Its output is what is sent. */
  readonly requestSchema?: StandardSchema<Input, unknown> | undefined;
  /** Checks the decoded body of an expected response. Its output is the result. */
  readonly schema?: StandardSchema<unknown, Output> | undefined;
  /** The statuses that are a success. Default: 200 to 299. */
  readonly expect?: readonly number[] | undefined;
  /** The statuses for which `HttpError.notFound` is true. Default: 404. */
  readonly notFound?: readonly number[] | undefined;
  /** The statuses for which `HttpError.conflict` is true. Default: 409. */
  readonly conflict?: readonly number[] | undefined;
  /** Makes the result from an expected response, inside the attempt. `body()` decodes and validates it. */
  readonly read?:
    | ((
        response: Response,
        body: () => Promise<NoInfer<Output>>,
        context: CallContext,
      ) => Value | PromiseLike<Value>)
    | undefined;
  /** Supplies the result when the server could not be had. The request may have taken effect. */
  readonly fallback?: ((error: unknown, timeline: Timeline) => F | PromiseLike<F>) | undefined;
  readonly signal?: AbortSignal | null | undefined;
}

/** Sends a request to a path template, or to an absolute URL on the client's origin. */
export type ClientMethod<K extends string = Key> = <
  Output = unknown,
  Value = Output,
  F = never,
  Input = unknown,
>(
  path: string | URL,
  options?: ClientRequestOptions<Output, Value, F, Input, K>,
) => Promise<NoInfer<Value | F>>;

/** An API client. Its methods need no `this`, and reject instead of throwing. */
export interface Client<K extends string = Key> {
  readonly get: ClientMethod<K>;
  readonly head: ClientMethod<K>;
  readonly options: ClientMethod<K>;
  readonly post: ClientMethod<K>;
  readonly put: ClientMethod<K>;
  readonly patch: ClientMethod<K>;
  readonly delete: ClientMethod<K>;
  /** Sends any method. */
  request<Output = unknown, Value = Output, F = never, Input = unknown>(
    method: string,
    path: string | URL,
    options?: ClientRequestOptions<Output, Value, F, Input, K>,
  ): Promise<NoInfer<Value | F>>;
  /** A client with these options laid over this one's. `headers` and `init` are merged, and hooks add up. */
  extend(options: Partial<ClientOptions<K>>): Client<K>;
}

/** A request's options, whatever its types. */
export type AnyRequestOptions = ClientRequestOptions<unknown, unknown, unknown, unknown, string>;
