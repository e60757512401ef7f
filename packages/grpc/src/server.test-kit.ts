import { promisify } from 'node:util';
import {
  credentials,
  Metadata,
  makeGenericClientConstructor,
  Server,
  ServerCredentials,
} from '@grpc/grpc-js';
import { createExecutor } from 'leeway';
import { onTestFinished } from 'vitest';
import { grpcInterceptor } from './index.js';

const encode = (value) => Buffer.from(JSON.stringify(value));
const decode = (bytes) => JSON.parse(bytes.toString());
const method = (name, requestStream = false, responseStream = false) => ({
  path: `/shop.Till/${name}`,
  requestStream,
  responseStream,
  requestSerialize: encode,
  requestDeserialize: decode,
  responseSerialize: encode,
  responseDeserialize: decode,
});
const service = {
  Get: method('Get'),
  Charge: method('Charge'),
  Upload: method('Upload', true),
  Watch: method('Watch', false, true),
  Chat: method('Chat', true, true),
};
const Till = makeGenericClientConstructor(service, 'Till');

export const metadata = (entries) => Metadata.fromHttp2Headers(entries);
export const ok = (call, reply) => reply(null, call.request);
export const hang = () => {};
export const fail =
  (code, trailers = {}) =>
  (_, reply) =>
    reply({ code, details: 'no', metadata: metadata(trailers) });
export const headersThen =
  (answer, headers = {}) =>
  (call, reply) => {
    call.sendMetadata(metadata(headers));
    answer(call, reply);
  };

/** A real server whose unary methods give each of `answers` in turn and then repeat the last, and a client of it. */
export async function setUp(
  answers,
  { policy = {}, options = {}, before = [], after = [], streams = {}, channel = {} } = {},
) {
  const seen = [];
  const unary = (call, reply) => {
    seen.push(call);
    answers[Math.min(seen.length, answers.length) - 1](call, reply);
  };
  const server = new Server();
  server.addService(service, { Get: unary, Charge: unary, ...streams });
  const port = await promisify(server.bindAsync.bind(server))(
    '127.0.0.1:0',
    ServerCredentials.createInsecure(),
  );

  const timelines = [];
  const delays = [];
  const executor = createExecutor({
    defaults: { backoff: 'none', ...policy },
    random: () => 0.99,
    observers: [
      {
        onCall: (timeline) => void timelines.push(timeline),
        onRetry: ({ delayMs }) => void delays.push(delayMs),
      },
    ],
  });
  const client = new Till(`127.0.0.1:${port}`, credentials.createInsecure(), {
    'grpc.enable_http_proxy': 0,
    ...channel,
    interceptors: [...before, grpcInterceptor({ executor, ...options }), ...after],
  });
  onTestFinished(() => {
    client.close();
    server.forceShutdown();
  });
  await promisify(client.waitForReady.bind(client))(Infinity);

  /** Resolves to all that the caller is shown. The surface call is the promise's `rpc`. */
  function call({ name = 'Get', message = { id: 1 }, sent = new Metadata(), ...callOptions } = {}) {
    const shown = { headers: [] };
    const rpc = client[name](message, sent, callOptions, (error, value) =>
      Object.assign(shown, { error, value }),
    );
    rpc.on('metadata', (headers) => shown.headers.push(headers.getMap()));
    const done = new Promise((resolve) => {
      rpc.on('status', (status) =>
        resolve({ ...shown, code: status.code, trailers: status.metadata.getMap() }),
      );
    });
    return Object.assign(done, { rpc });
  }
  return { call, client, server, executor, seen, timelines, delays };
}
