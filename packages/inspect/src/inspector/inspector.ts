import type { IncomingMessage, ServerResponse } from 'node:http';
import { type Executor, redact } from 'leeway';
import { checkOptions } from '../options.js';
import type { Recorder } from '../recorder/recorder.js';
import { carriesToken, requireApproval, requireLoopback } from './access.js';
import { answer } from './api.js';
import { NOTHING_ALLOWED, pageDocument } from './document.js';
import { Refusal } from './refusal.js';

/** What `inspector` shows, and to whom. With neither `token` nor `authorize`, only loopback is answered. */
export interface InspectorOptions<Request extends IncomingMessage = IncomingMessage> {
  /** Where the calls, traffic and events come from. It must be one of the executor's observers. */
  readonly recorder: Pick<Recorder, 'query' | 'get' | 'events' | 'traffic'>;
  /** A secret of visible ASCII characters that clients must give, as `#token=…` or a bearer token. Default none. */
  readonly token?: string | undefined;
  /** Admits a request by returning `true`. Anything else, or a throw, refuses. With `token`, both must pass. Default none. */
  readonly authorize?: ((request: Request) => boolean | Promise<boolean>) | undefined;
}

const OPTIONS = ['recorder', 'token', 'authorize'];
const MAX_TEXT_LENGTH = 2000;

/**
 * A read-only page of live traffic, calls, policies and reloads, as a handler for node:http or Express.
 * It ignores the path, so it can be mounted anywhere. With no `executor`, as for a log, it shows only what was recorded.
 */
export function inspector<Request extends IncomingMessage = IncomingMessage>(
  executor: Pick<Executor, 'explain' | 'snapshot'> | undefined,
  options: InspectorOptions<Request>,
): (request: Request, response: ServerResponse) => void {
  check(executor, options);
  const { recorder, token, authorize } = options;

  async function serve(request: Request, response: ServerResponse): Promise<void> {
    if (authorize !== undefined) await requireApproval(request, authorize);
    else if (token === undefined) requireLoopback(request);
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      throw new Refusal(405, 'The inspector is read-only: it answers GET and HEAD.');
    }
    const isAdmitted = token === undefined || carriesToken(request, token);
    const query = new URLSearchParams(/\?.*/s.exec(request.url ?? '')?.[0]);
    if (!query.has('api')) {
      // A fragment never reaches the server, so the empty page goes out with the 401 and then offers its token.
      const { html, contentSecurityPolicy } = pageDocument();
      return send(response, isAdmitted ? 200 : 401, 'text/html', html, contentSecurityPolicy);
    }
    if (!isAdmitted) throw new Refusal(401, 'The token is missing or wrong.');
    sendJson(response, 200, answer({ executor, recorder }, query));
  }

  return (request, response) => {
    serve(request, response).catch((error: unknown) => {
      if (error instanceof Refusal) return sendJson(response, error.status, { error: error.message });
      const cause = error instanceof Error ? error.message : 'a value that is not an Error was thrown';
      sendJson(response, 500, { error: `The inspector failed: ${cause}` });
    });
  };
}

function check<Request extends IncomingMessage>(
  executor: Partial<Executor> | undefined,
  options: InspectorOptions<Request>,
): void {
  if (executor !== undefined && typeof executor?.snapshot !== 'function') {
    throw new TypeError('The first argument of inspector must be an executor, or undefined for a log.');
  }
  if (typeof options?.recorder?.traffic !== 'function') {
    throw new TypeError('inspector needs { recorder }: the recorder() that observes the executor.');
  }
  checkOptions('inspector', options, OPTIONS);
  const { token, authorize } = options;
  if (token !== undefined && (typeof token !== 'string' || !/^[!-~]+$/.test(token))) {
    throw new TypeError(
      "The inspector's token must be one or more visible ASCII characters, with no spaces.",
    );
  }
  if (authorize !== undefined && typeof authorize !== 'function') {
    throw new TypeError("The inspector's authorize must be a function of the request.");
  }
}

function sendJson(response: ServerResponse, status: number, body: unknown): void {
  const json = JSON.stringify(body, (_, value: unknown) => {
    if (typeof value !== 'string') return value;
    const text = redact(value);
    return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
  });
  send(response, status, 'application/json', json, NOTHING_ALLOWED);
}

function send(response: ServerResponse, status: number, type: string, body: string, policy: string): void {
  // Other middleware, such as a timeout, may have answered while `authorize` ran.
  if (response.headersSent) return;
  response.writeHead(status, {
    'content-type': `${type}; charset=utf-8`,
    'content-length': Buffer.byteLength(body),
    'content-security-policy': policy,
    'cache-control': 'no-store',
    'cross-origin-resource-policy': 'same-origin',
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    ...(status === 401 && { 'www-authenticate': 'Bearer realm="Leeway inspector"' }),
    ...(status === 405 && { allow: 'GET, HEAD' }),
  });
  response.end(body);
}
