// An incident in five scenes, on real sockets and in real time. Every figure is measured as it runs.
import { EventEmitter, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createExecutor, formatTimeline, init, timelineOf } from 'leeway';
import { prometheus } from 'leeway/prometheus';
import { fileProvider } from 'leeway/providers';
import { Registry } from 'prom-client';
import { charge } from './client.js';
import { DECLINED_CARD, startGateway } from './gateway.js';
import { heading, paint, percent, row, say, times } from './print.js';
import { temporaryCopyOf } from './scratch.js';
import { newOrder, sendOrders } from './traffic.js';

process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));

const policyFile = temporaryCopyOf('policies.yaml');
const registry = new Registry();
const executor = createExecutor({
  provider: fileProvider(policyFile),
  observers: [prometheus({ registry })],
});
await executor.ready();
init(executor);

const gateway = await startGateway();
try {
  console.log(`A shop charges cards at ${gateway.url} with doValue('payments.Charge', …),`);
  console.log(`under the policies in ${policyFile}.`);
  await flakyGateway();
  await declinedCard();
  await outage();
  await policyEdit();
  await metrics();
  console.log('To watch an incident in a browser: npm start -- --serve');
} finally {
  await executor.close();
  gateway.close();
}

async function flakyGateway() {
  heading('1. The gateway is flaky, and retries hide it');
  gateway.health = 'flaky';
  const successes = [];
  const detach = executor.observe({
    onCall(timeline) {
      if (timeline.stop === 'success') successes.push(timeline);
    },
  });
  const { calls, paid, load } = await sendOrders(gateway, { calls: 500, overMs: 2500 });
  detach();

  const firstTime = successes.filter(({ attempts }) => attempts.length === 1).length;
  const [hardest] = successes.sort((a, b) => b.attempts.length - a.attempts.length);
  say(
    `Of ${calls} charges, ${percent(firstTime / calls)} went through at once and ${percent(paid / calls)} in the end,`,
    `for a load of ${times(load)} (requests per call). One of them:`,
    '',
    formatTimeline(hardest),
  );
}

async function declinedCard() {
  heading('2. A declined card is an answer, so it is not retried');
  gateway.health = 'healthy';
  const order = newOrder(DECLINED_CARD);
  try {
    await charge(gateway.url, order);
  } catch (error) {
    say(
      `The caller gets its own error: "${error.message}". Requests sent: ${gateway.requestsFor(order.id)}.`,
      '',
      formatTimeline(timelineOf(error)),
    );
  }
}

async function outage() {
  heading('3. The gateway goes down, and the budget stops a retry storm');
  gateway.health = 'down';
  const tokens = () => Math.floor(executor.snapshot().budgets.find(({ name }) => name === 'payments').tokens);
  say(`Retries that do not help use up the budget, which holds ${tokens()} tokens.`, '');

  const total = { calls: 0, requests: 0 };
  row('calls', 'paid', 'requests', 'load', 'tokens');
  for (let round = 0; round < 6; round++) {
    const { calls, paid, requests, load } = await sendOrders(gateway, { calls: 400, overMs: 1000 });
    row(calls, paid, requests, times(load), tokens());
    total.calls += calls;
    total.requests += requests;
  }
  const { maxAttempts } = executor.explain('payments.Charge').policy;
  say(
    '',
    `Load over the outage: ${times(total.requests / total.calls)}, under a policy that allows ${maxAttempts} attempts a call.`,
  );
}

async function policyEdit() {
  heading('4. The gateway is back, and an operator edits the file to go easy on it');
  gateway.health = 'healthy';
  const sendBacklog = async (label) => {
    const { calls, paid, requests, seconds } = await sendOrders(gateway, { calls: 250 });
    const pace = `${Math.round(requests / seconds)} requests a second`;
    say(`${label} ${calls} charges at once: ${paid} paid in ${seconds.toFixed(2)} s, ${pace}.`);
  };
  await sendBacklog('Before the edit,');

  const [before, after] = ['rateLimit: off', 'rateLimit: { rate: 100/s, burst: 5 }'];
  const events = new EventEmitter();
  const detach = executor.observe({ onEvent: (event) => void events.emit(event.type, event) });
  const savedMs = performance.now();
  writeFileSync(policyFile, readFileSync(policyFile, 'utf8').replace(before, after));
  say('', paint('red', `- ${before}`), paint('green', `+ ${after}`), '');
  const [{ revision }] = await once(events, 'policy_reloaded', { signal: AbortSignal.timeout(10_000) });
  detach();
  say(
    `Revision ${revision} is in force ${Math.round(performance.now() - savedMs)} ms later, with no restart.`,
  );

  await sendBacklog('After the edit,');
}

async function metrics() {
  heading('5. What Prometheus scrapes (an extract)');
  const shown = /^leeway_(\w+_total|budget_tokens)\b/;
  say(...(await registry.metrics()).split('\n').filter((line) => shown.test(line)));
  console.log();
}
