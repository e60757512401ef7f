import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';

export const isInstalled = () => spawnSync('redis-server', ['--version']).error === undefined;

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a server that saves nothing, and returns the function that kills it. */
export async function startRedis(port) {
  const child = spawn('redis-server', ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '']);
  process.once('exit', () => child.kill('SIGKILL'));
  let log = '';
  await new Promise((resolve, reject) => {
    child.once('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Ready to accept connections')) resolve();
    });
  });
  return () => child.kill('SIGKILL') && once(child, 'exit');
}
