/** The least that a keep-alive forward proxy can do. It prints its address. */
import { Agent, createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';

const agent = new Agent({ keepAlive: true });

const server = createServer((incoming, outgoing) => {
  const { url = '', method, headers } = incoming;
  const upstream = request(url, { agent, method, headers }, (answer) => {
    answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
  });
  incoming.pipe(upstream.on('error', () => outgoing.destroy()));
});
server.listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
