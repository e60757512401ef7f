// A stand-in for a model's API on loopback. It refuses what passes either of its limits in any one second.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const MOST_REQUESTS = 10;
const MOST_TOKENS = 2000;

export async function startModel() {
  let recent = [];
  const counts = { refused: 0 };

  const server = createServer(async (request, response) => {
    const { prompt, max_tokens } = await json(request);
    const nowMs = performance.now();
    const tokens = Math.ceil(prompt.length / 4) + max_tokens;
    recent = recent.filter(({ atMs }) => atMs > nowMs - 1000);
    response.setHeader('content-type', 'application/json');
    if (
      recent.length >= MOST_REQUESTS ||
      recent.reduce((sum, use) => sum + use.tokens, tokens) > MOST_TOKENS
    ) {
      counts.refused++;
      response.writeHead(429, { 'retry-after': 1 }).end(JSON.stringify({ error: 'rate_limit_exceeded' }));
      return;
    }
    recent.push({ atMs: nowMs, tokens });
    response.end(JSON.stringify({ text: prompt.toUpperCase(), usage: { total_tokens: tokens } }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, counts, close: () => server.close().closeAllConnections() };
}
