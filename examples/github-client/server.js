// A stand-in for GitHub on loopback, with a small quota for each token. It fails one page once.
import { once } from 'node:events';
import { createServer } from 'node:http';

const QUOTA = 10;
const WINDOW_S = 2;
const PAGE_SIZE = 20;
const ISSUES = Array.from({ length: 95 }, (_, index) => ({ number: index + 1, title: `Issue ${index + 1}` }));

export async function startGitHub() {
  const windows = new Map();
  const answered = [];

  function spend(token) {
    const nowS = Date.now() / 1000;
    if (!(windows.get(token)?.reset > nowS))
      windows.set(token, { used: 0, reset: Math.ceil(nowS) + WINDOW_S });
    const window = windows.get(token);
    return { left: QUOTA - ++window.used, reset: window.reset };
  }

  function route(url) {
    if (url.pathname === '/repos/acme/shop') return [200, { full_name: 'acme/shop', stargazers_count: 7 }];
    if (url.pathname !== '/repos/acme/shop/issues') return [404, { message: 'Not Found' }];
    const page = Number(url.searchParams.get('page') ?? 1);
    if (page === 3 && !answered.includes(502)) return [502, { message: 'Bad Gateway' }];
    const end = page * PAGE_SIZE;
    url.searchParams.set('page', page + 1);
    return [200, ISSUES.slice(end - PAGE_SIZE, end), end < ISSUES.length && { link: `<${url}>; rel="next"` }];
  }

  const server = createServer((request, response) => {
    const { left, reset } = spend(request.headers.authorization);
    const [status, body, headers] =
      left < 0 ? [403, { message: 'API rate limit exceeded' }] : route(new URL(request.url, url));
    answered.push(status);
    response.writeHead(status, {
      'content-type': 'application/json',
      'x-ratelimit-limit': QUOTA,
      'x-ratelimit-remaining': Math.max(0, left),
      'x-ratelimit-reset': reset,
      ...headers,
    });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return { url, answered, close: () => server.close().closeAllConnections() };
}
