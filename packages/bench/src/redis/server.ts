import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** A redis-server on a free port of loopback, which saves nothing. */
export async function startRedis(): Promise<{ port: number; stop(): void }> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));

  const child = spawn('redis-server', ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '']);
  let log = '';
  await new Promise<void>((resolve, reject) => {
    child.once('error', (cause) =>
      reject(
        new Error('This row needs redis-server: `apt-get install redis-server` or `brew install redis`.', {
          cause,
        }),
      ),
    );
    child.once('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
    child.stdout.on('data', (chunk) => {
      log += chunk;
      if (log.includes('Ready to accept connections')) resolve();
    });
  });
  return { port, stop: () => void child.kill('SIGKILL') };
}
