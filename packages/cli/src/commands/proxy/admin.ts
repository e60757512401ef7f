/** The server behind `--admin`. It has a port of its own, so that clients of the proxy need not be let in. */
import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Executor, Observer } from 'leeway';
import { inspector, recorder } from 'leeway/inspect';
import type { Registry } from 'prom-client';
import { UsageError } from '../../shared/exit.js';
import { listenError, parseAddress } from './address.js';

/** What the admin server shows. */
interface Subject {
  readonly executor: Executor;
  readonly caCert?: string | undefined;
}

/** A listening admin server, which is unhealthy until `serve` and from `drain` on. */
export interface Admin {
  readonly url: string;
  /** What the proxy's executor must report to. */
  readonly observers: Observer[];
  readonly notices: string[];
  serve(subject: Subject): void;
  drain(): void;
  close(): void;
}

const NO_METRICS = 'There are no metrics without prom-client: run `npm install prom-client` beside leeway.';
const NO_TOKEN = 'The inspector answers only this machine until LEEWAY_ADMIN_TOKEN is set.';

/** Listens before the proxy does, so that a bad address stops the command with no request taken. */
export async function startAdmin(address: string, token: string | undefined): Promise<Admin> {
  const { host, port } = parseAddress('--admin', address);
  if (token !== undefined && !/^[!-~]+$/.test(token)) {
    throw new UsageError('LEEWAY_ADMIN_TOKEN must be visible ASCII characters, with no spaces');
  }
  const metrics = await loadMetrics();
  const recorded = recorder();
  let health = 'starting';
  let caCert: string | undefined;
  let page: RequestListener = (_, response) => send(response, 503, 'starting\n');

  const server = createServer({ requestTimeout: 10_000 }, (request, response) => {
    switch (request.url?.split('?')[0]) {
      case '/':
        return page(request, response);
      case '/healthz':
        return send(response, health === 'ok' ? 200 : 503, `${health}\n`);
      case '/metrics':
        return metrics ? sendMetrics(response, metrics.registry) : send(response, 501, `${NO_METRICS}\n`);
      case '/ca.pem':
        if (caCert === undefined) return send(response, 404, 'The proxy has no CA.\n');
        return send(response, 200, caCert, 'application/x-pem-file');
      default:
        return send(response, 404, 'Try /, /healthz, /metrics or /ca.pem.\n');
    }
  }).listen(port, host);
  await once(server, 'listening').catch((error) => {
    throw listenError('--admin', error);
  });
  // A failed accept, as when descriptors run out, must not end the proxy.
  server.on('error', () => {});

  const bound = server.address() as AddressInfo;
  const isOpen = !/^(127\.|::1$)/.test(bound.address);
  return {
    url: `http://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    observers: metrics ? [recorded, metrics.observer] : [recorded],
    notices: [...(metrics ? [] : [NO_METRICS]), ...(isOpen && token === undefined ? [NO_TOKEN] : [])],
    serve(subject) {
      page = inspector(subject.executor, { recorder: recorded, token });
      caCert = subject.caCert;
      health = 'ok';
    },
    drain() {
      health = 'draining';
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

async function loadMetrics(): Promise<{ registry: Registry; observer: Observer } | undefined> {
  const library = await import('prom-client').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
  });
  if (!library) return undefined;
  const { prometheus } = await import('leeway/prometheus');
  const registry = new library.Registry();
  library.collectDefaultMetrics({ register: registry });
  return { registry, observer: prometheus({ registry }) };
}

function sendMetrics(response: ServerResponse, registry: Registry): void {
  registry.metrics().then(
    (text) => send(response, 200, text, registry.contentType),
    () => send(response, 500, 'The metrics could not be collected.\n'),
  );
}

function send(
  response: ServerResponse,
  status: number,
  body: string,
  type = 'text/plain; charset=utf-8',
): void {
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
}
