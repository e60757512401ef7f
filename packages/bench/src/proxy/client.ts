/** Prints the requests a second through a proxy. Arguments: the proxy's URL, the upstream's, and how many requests. */
import { Agent, get } from 'node:http';
import { elapsedNs } from '../cost/measure.js';

const CALLERS = 16;

const [proxy = '', url = '', count] = process.argv.slice(2);
const requests = Number(count);
const { hostname, port } = new URL(proxy);
const agent = new Agent({ keepAlive: true });
const options = { agent, hostname, port, path: url, headers: { host: new URL(url).host } };

function send(): Promise<void> {
  return new Promise((resolve, reject) => {
    get(options, (response) => {
      if (response.statusCode !== 200) reject(new Error(`The proxy answered ${response.statusCode}.`));
      response.on('end', resolve).on('error', reject).resume();
    }).on('error', reject);
  });
}

async function load(total: number): Promise<void> {
  let started = 0;
  const caller = async (): Promise<void> => {
    while (started++ < total) await send();
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
}

await load(requests / 2);
console.log(requests / ((await elapsedNs(() => load(requests))) / 1e9));
agent.destroy();
