import { once } from 'node:events';
import { createServer } from 'node:http';

const PER_SECOND = 5;

/** An API that allows each token 5 requests in any second, and counts those that it refuses. */
export async function startVendor() {
  const served = new Map();
  const refused = new Map();
  const server = createServer(({ headers: { authorization: token } }, response) => {
    const now = performance.now();
    const recent = (served.get(token) ?? []).filter((at) => now - at < 1000);
    if (recent.length < PER_SECOND) {
      served.set(token, [...recent, now]);
      response.end('ok');
    } else {
      refused.set(token, (refused.get(token) ?? 0) + 1);
      response.writeHead(429, { 'retry-after': '1' }).end();
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    refusals: (token) => refused.get(token) ?? 0,
    close: () => server.close(),
  };
}
