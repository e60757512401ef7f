// Two users each send a burst to a rate-limited API: first direct, and then through `leeway proxy`.
// The client knows nothing of Leeway. Run it with `node examples/proxy/main.js`, after `npm run build`.
import { spawn } from 'node:child_process';
import { get } from 'node:http';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { startVendor } from './vendor.js';

const BURST = 15;
const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

async function startProxy() {
  const args = [pathOf('../../dist/cli/main.js'), 'proxy', '-f', pathOf('proxy.yaml')];
  const child = spawn(process.execPath, args, {
    env: { LOGLEVEL: 'error' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.once('exit', () => child.kill());
  for await (const line of createInterface(child.stdout)) {
    const url = /^Proxy at (\S+)/.exec(line)?.[1];
    if (url) return { url, close: () => child.kill() };
  }
  throw new Error('The proxy did not start. Run `npm run build` first.');
}

/** A request to a proxy differs only in where it is sent, and in having the whole URL as its path. */
function send(url, token, proxyUrl) {
  const headers = { host: new URL(url).host, authorization: token };
  return new Promise((resolve, reject) => {
    get(proxyUrl ?? url, { headers, path: proxyUrl ? url : new URL(url).pathname }, (response) => {
      response.resume().on('end', () => resolve(response.statusCode));
    }).on('error', reject);
  });
}

async function scene(title, proxyUrl) {
  const vendor = await startVendor();
  const burst = async (user) => {
    const token = `Bearer token-of-${user}`;
    const startMs = performance.now();
    const requests = Array.from({ length: BURST }, () => send(`${vendor.url}/orders`, token, proxyUrl));
    const succeeded = (await Promise.all(requests)).filter((status) => status === 200).length;
    const seconds = ((performance.now() - startMs) / 1000).toFixed(1);
    return `  ${user}: ${succeeded} of ${BURST} succeeded in ${seconds} s, ${vendor.refusals(token)} refused by the vendor`;
  };
  console.log([title, ...(await Promise.all(['alice', 'bob'].map(burst)))].join('\n'));
  vendor.close();
}

await scene('Direct');
const proxy = await startProxy();
await scene('Through the proxy', proxy.url);
proxy.close();
