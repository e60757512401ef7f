/** The built command as a process, and servers and clients for it. All are on loopback. */
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { bin, folderWith } from '../../packages/cli/src/cli.test-kit.js';

// Nothing else is inherited: the machine's proxy variables would send requests elsewhere.
const BASE_ENV = { PATH: process.env.PATH };

/** Retries `check` until it passes. The limit is only reached by a failure. */
export const until = (check) => vi.waitFor(check, { timeout: 25_000, interval: 20 });

/** A proxy file that sends all of 127.0.0.1 to the key `api`. */
export function proxyFile(policy = {}, section = {}) {
  const routes = [{ host: '127.0.0.1', key: 'api' }];
  return JSON.stringify({ policies: { api: policy }, proxy: { listen: '127.0.0.1:0', routes, ...section } });
}

/** Runs `leeway` until the test ends. `ended` gives its status and what it printed. */
export function leeway(args, { cwd = folderWith(), env = {}, node = [], command = bin } = {}) {
  const child = spawn(process.execPath, [...node, command, ...args], { cwd, env: { ...BASE_ENV, ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      printed[name] += text;
    });
  }
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return { child, printed, ended, cwd };
}

/** Starts a proxy on `text`, and resolves once it listens. The file has the default name. */
export async function startProxy(text, { args = [], cwd = folderWith(), ...options } = {}) {
  const file = join(cwd, 'cuttle.yml');
  writeFileSync(file, text);
  const running = leeway(['proxy', ...args], { cwd, ...options });
  const url = await new Promise((resolve, reject) => {
    running.child.stdout.on('data', () => {
      const found = /Proxy at (\S+) /.exec(running.printed.stdout);
      if (found) resolve(found[1]);
    });
    running.ended.then(({ stderr }) => reject(new Error(`The proxy ended:\n${stderr}`)));
  });
  return { ...running, file, url, admin: /Admin at (\S+)/.exec(running.printed.stdout)?.[1] };
}

/** A server that ends with the test. `seen` has each request, with when it came. By default it echoes. */
export async function upstream(handle = echo, tls = undefined) {
  const seen = [];
  const listener = (request, response) => {
    seen.push({ atMs: performance.now(), url: request.url, headers: request.headers });
    handle(request, response, seen.length);
  };
  const server = (tls ? createTlsServer(tls, listener) : createServer(listener)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return { seen, port, url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}` };
}

/** Answers with the method, the path and the body. */
export function echo(request, response) {
  response.write(`${request.method} ${request.url} `);
  request.pipe(response);
}

/** An HTTPS upstream whose self-signed certificate is in `certFile`. */
export async function tlsUpstream(handle = echo) {
  const cwd = folderWith();
  const args =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=upstream ' +
    '-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem';
  execFileSync('openssl', args.split(' '), { cwd, stdio: 'pipe' });
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => readFileSync(join(cwd, name)));
  return { ...(await upstream(handle, { cert, key })), certFile: join(cwd, 'cert.pem') };
}

/** Runs curl, which learns of the proxy from its environment alone. `status` is 0 if nothing answered. */
export function curl(proxyUrl, url, ...args) {
  const env = { ...BASE_ENV, http_proxy: proxyUrl, https_proxy: proxyUrl };
  const all = ['-q', '-sS', '-m', '25', '-w', '\n--\n%{http_code}\n--\n%{header_json}', ...args, url];
  return new Promise((resolve, reject) => {
    execFile('curl', all, { env }, (error, stdout, stderr) => {
      if (typeof error?.code === 'string') return reject(error);
      const [body, status, headers] = stdout.split('\n--\n');
      resolve({ exit: error?.code ?? 0, status: Number(status), body, headers: JSON.parse(headers), stderr });
    });
  });
}
