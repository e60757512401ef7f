// Four processes share one rate limit through Redis, which crashes and comes back. The vendor counts.
// Usage: node examples/fleet/main.js [seconds for each scene]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, isInstalled, startRedis } from './redis-server.js';

const sceneMs = 1000 * Number(process.argv[2] ?? 2.5);
if (!(sceneMs > 0)) quit(`The length of a scene is a number of seconds, not "${process.argv[2]}".`);
if (!isInstalled())
  quit('This example needs redis-server: `apt-get install redis-server` or `brew install redis`.');

function quit(message) {
  console.error(message);
  process.exit(1);
}

// Exiting, rather than dying of the signal, takes redis-server along.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));

const NAMES = ['a', 'b', 'c', 'd'];
let requests = [];
const vendor = createServer((request, response) => {
  requests.push(request.url.slice(1));
  response.end('quote');
}).listen(0, '127.0.0.1');
await once(vendor, 'listening');

const port = await freePort();
let killRedis = await startRedis(port);
const urls = [`redis://127.0.0.1:${port}`, `http://127.0.0.1:${vendor.address().port}`];
const workers = NAMES.map((name) => fork(new URL('worker.js', import.meta.url), [...urls, name]));
for (const worker of workers) worker.once('exit', (status) => status === 0 || quit('A worker failed.'));

/** Resolves with the messages, once each of the workers has sent that event. */
function heard(event, some = workers) {
  const from = (worker) =>
    new Promise((resolve) => worker.on('message', (message) => message.event === event && resolve(message)));
  return Promise.all(some.map(from));
}

async function measure() {
  requests = [];
  const fromMs = performance.now();
  await sleep(sceneMs);
  const rate = (list) => Math.round((1000 * list.length) / (performance.now() - fromMs));
  const each = NAMES.map((name) => `${name} ${rate(requests.filter((from) => from === name))}`);
  console.log(`  The vendor got ${rate(requests)} a second in all: ${each.join(', ')}.`);
}

async function cause(event, action) {
  const fromMs = performance.now();
  await Promise.all([heard(event), action()]);
  console.log(`  All four had reported ${event} after ${Math.round(performance.now() - fromMs)} ms.`);
}

function finish(some) {
  for (const worker of some) worker.send('finish');
  return heard('finished', some);
}

console.log('Four processes call as fast as one shared limit of 100/s lets them.');
await heard('working');
// Each learns the size of the fleet from its next heartbeat.
await sleep(1000);
await measure();

console.log('Redis is killed, and each process keeps to its share.');
await cause('store_down', killRedis);
await measure();

console.log('Redis starts again, empty.');
await cause('store_up', async () => {
  killRedis = await startRedis(port);
});
await measure();

console.log('Three processes finish, and leave the limit to the fourth.');
const reports = await finish(workers.slice(1));
await measure();

reports.push(...(await finish(workers.slice(0, 1))));
const total = (name) => reports.reduce((sum, { counts }) => sum + counts[name], 0);
console.log(`${total('made')} calls were made, and ${total('succeeded')} succeeded.`);
await killRedis();
vendor.close();
