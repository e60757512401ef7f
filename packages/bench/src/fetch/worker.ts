/** Prints the requests a second of one side. Arguments: `leeway`, `bare` or `ky`, the URL, and how many requests. */
import ky from 'ky';
import { createFetch } from 'leeway/http';
import { elapsedNs } from '../cost/measure.js';

const CALLERS = 16;

const [side, url = '', count] = process.argv.slice(2);
const requests = Number(count);
const send: (url: string) => Promise<Response> =
  side === 'leeway' ? createFetch() : side === 'ky' ? ky : fetch;

async function load(total: number): Promise<void> {
  let started = 0;
  const caller = async (): Promise<void> => {
    while (started++ < total) {
      const response = await send(url);
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      await response.json();
    }
  };
  await Promise.all(Array.from({ length: CALLERS }, caller));
}

await load(requests / 2);
console.log(requests / ((await elapsedNs(() => load(requests))) / 1e9));
