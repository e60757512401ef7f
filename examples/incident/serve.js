// A shop that runs until Ctrl-C, through one incident after another, with the inspector and metrics beside it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createExecutor, init } from 'leeway';
import { inspector, recorder, timelineLog } from 'leeway/inspect';
import { prometheus } from 'leeway/prometheus';
import { fileProvider } from 'leeway/providers';
import { Registry } from 'prom-client';
import { startGateway } from './gateway.js';
import { heading, say } from './print.js';
import { temporaryCopyOf } from './scratch.js';
import { runShop, startServices } from './shop.js';

const PHASES = [
  { seconds: 15, health: 'healthy', isBusy: false, story: 'All is well.' },
  { seconds: 15, health: 'flaky', isBusy: false, story: 'The gateway is flaky.' },
  { seconds: 15, health: 'flaky', isBusy: true, story: 'A sale begins, and quotes outrun their rate limit.' },
  { seconds: 25, health: 'down', isBusy: true, story: 'The gateway is down.' },
  { seconds: 60, health: 'healthy', isBusy: false, story: 'The gateway is back, and the sale is over.' },
];

const stopping = new AbortController();
const { signal } = stopping;
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => stopping.abort());

const policyFile = temporaryCopyOf('shop.yaml');
const logFile = join(dirname(policyFile), 'timelines.jsonl');
const registry = new Registry();
const calls = recorder();
const executor = createExecutor({
  // The name is shown beside each field's origin, where a temporary folder would only be noise.
  provider: { ...fileProvider(policyFile), name: 'shop.yaml' },
  observers: [calls, timelineLog(logFile, { maxBytes: 20 * 2 ** 20, maxFiles: 2 }), prometheus({ registry })],
});
await executor.ready();
init(executor);

const page = inspector(executor, { recorder: calls });
const admin = createServer(async (request, response) => {
  if (request.url !== '/metrics') return page(request, response);
  response.writeHead(200, { 'content-type': registry.contentType }).end(await registry.metrics());
});
await once(admin.listen(0, '127.0.0.1'), 'listening');
const adminUrl = `http://127.0.0.1:${admin.address().port}`;

heading('The shop is open. Ctrl-C closes it.');
say(
  `Inspector  ${adminUrl}/`,
  `Metrics    ${adminUrl}/metrics`,
  `Log        ${logFile}`,
  `Policies   ${policyFile} (edit it, and watch the page)`,
  '',
);

const shop = { isBusy: false };
const [gateway, services] = await Promise.all([startGateway(), startServices()]);
const customers = runShop(shop, { gateway, services, signal });
for (let turn = 0; !signal.aborted; turn++) {
  const { seconds, health, isBusy, story } = PHASES[turn % PHASES.length];
  gateway.health = health;
  shop.isBusy = isBusy;
  say(`${new Date().toJSON().slice(11, 19)}  ${story}`);
  await sleep(seconds * 1000, undefined, { signal }).catch(() => {});
}

await customers;
await executor.close();
admin.close();
admin.closeAllConnections();
gateway.close();
services.close();
heading('The shop is closed.');
