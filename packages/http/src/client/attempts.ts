/** A client's part in each attempt of one request. */
import { type CallContext, permanent, retryAfter, unprocessed } from 'leeway';
import { describeHeaders, describeQuery } from './debug.js';
import { type Decoder, decodeByType, dropBody, readErrorBody } from './decode.js';
import { authorize, type Credentials } from './headers.js';
import { HttpError } from './http-error.js';
import { isValidationError, validate } from './schema.js';
import type { AnyRequestOptions, ClientHooks, ClientOptions, ClientRequest } from './types.js';

/** What is settled before the first attempt. */
interface Plan {
  readonly client: ClientOptions<string>;
  readonly hooks: readonly ClientHooks[];
  /** With the client's defaults filled in. */
  readonly options: AnyRequestOptions;
  readonly request: ClientRequest;
  /** The method, host and template, which are safe to show. */
  readonly label: string;
  readonly log: ((line: string) => void) | undefined;
}

/** The seams that `send` calls, and what they remember between attempts. */
export class Attempts {
  readonly #plan: Plan;
  readonly #decode: Decoder;
  /** Hedged attempts run side by side, so each has an entry of its own. */
  readonly #sent = new WeakMap<
    CallContext,
    { request: ClientRequest; credentials: Credentials | undefined }
  >();
  readonly #values = new WeakMap<object, unknown>();
  #refreshed = false;
  #accepted = false;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#decode = plan.options.decode ?? ((response) => decodeByType(response, plan.label));
  }

  readonly prepare = async (headers: Headers, context: CallContext, init: RequestInit): Promise<void> => {
    const { client, hooks, options, label, log } = this.#plan;
    const { requestIdHeader = 'x-request-id' } = client;
    if (requestIdHeader && !headers.has(requestIdHeader)) headers.set(requestIdHeader, context.callId);
    const { auth } = options;
    const credentials = typeof auth === 'function' ? await auth(context) : (auth ?? undefined);
    if (typeof auth === 'function') authorize(headers, credentials as Credentials);
    // On a redirect to another origin, `fetch` drops `Authorization` and no header of an API's own.
    if (credentials !== undefined && 'header' in credentials) init.redirect ??= 'manual';
    const request = { ...this.#plan.request, headers };
    this.#sent.set(context, { request, credentials });
    for (const { onRequest } of hooks) await orEnd(() => onRequest?.(request, context));
    log?.(
      `> ${label}${describeQuery(new URL(request.url))} attempt ${context.attempt} ${describeHeaders(headers)}`,
    );
  };

  /**
   * Gives the executor a `Response` and keeps the value aside, so that quota headers and `retryOn` are read as for
   * any `fetch`. An expected failure is shown as a 200, which is a success to the budget and the circuit.
   */
  readonly read = async (response: Response, context: CallContext): Promise<Response> => {
    const { hooks, options, label, log } = this.#plan;
    const { status, headers } = response;
    const { request = this.#plan.request, credentials } = this.#sent.get(context) ?? {};
    log?.(`< ${label} attempt ${context.attempt}: ${status} ${describeHeaders(headers)}`);
    try {
      for (const { onResponse } of hooks) await orEnd(() => onResponse?.(response, request, context));
      if (!(options.expect?.includes(status) ?? response.ok))
        throw await this.#failure(response, context, credentials);
      this.#accepted = true;
      const value = await this.#value(response, context);
      const judged = status < 400 ? response : new Response(null, { headers });
      this.#values.set(judged, value);
      return judged;
    } finally {
      dropBody(response);
    }
  };

  /** A reader may throw the 429 or the refused connection of something else, which would pass for unprocessed. */
  readonly vetoRepeat = (): string | undefined => (this.#accepted ? 'request_accepted' : undefined);

  /** The value behind what `read` gave. Anything else, such as a fallback's value, is given back as it is. */
  unwrap(result: unknown): unknown {
    return this.#values.has(result as object) ? this.#values.get(result as object) : result;
  }

  async #value(response: Response, context: CallContext): Promise<unknown> {
    const { options, label } = this.#plan;
    let decoded: Promise<unknown> | undefined;
    const decode = async () => validate(options.schema, await this.#decode(response), 'response', label);
    const body = () => {
      decoded ??= decode();
      // A reader may return or throw before it has awaited this.
      decoded.catch(() => {});
      return decoded;
    };
    try {
      return await (options.read ? options.read(response, body, context) : body());
    } catch (error) {
      throw isValidationError(error) ? permanent(error) : error;
    }
  }

  async #failure(
    response: Response,
    context: CallContext,
    credentials: Credentials | undefined,
  ): Promise<Error> {
    const { client, options, label } = this.#plan;
    const { status, headers, redirected } = response;
    const error = new HttpError(`${label} was answered with status ${status}.`, {
      status,
      headers,
      redirected,
      notFound: options.notFound?.includes(status),
      conflict: options.conflict?.includes(status),
      ...(await readErrorBody(response, this.#decode, context.remainingMs)),
    });
    // A browser shows a redirect that was not followed as status 0.
    if (status === 0) return permanent(error);
    const { refreshAuth } = client;
    const refreshable = refreshAuth !== undefined && typeof options.auth === 'function';
    // After a redirect, the first request may have taken effect, and the second may have had no credentials.
    if (status !== 401 || !refreshable || redirected || this.#refreshed) return error;
    this.#refreshed = true;
    await orEnd(() => refreshAuth(credentials as Credentials, context));
    return unprocessed(retryAfter(error, 0));
  }
}

/** Runs a hook. Its failure is not the server's, so it is no reason to send again. */
async function orEnd(hook: () => unknown): Promise<void> {
  try {
    await hook();
  } catch (error) {
    throw permanent(error);
  }
}
