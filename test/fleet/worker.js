// One process of a fleet. It runs the commands that its parent sends, and answers each.
import { Redis } from 'ioredis';
import { createExecutor } from 'leeway';
import { redisStore } from 'leeway/redis';

const { port, store, options } = JSON.parse(process.argv[2]);
const client = new Redis({ host: '127.0.0.1', port, retryStrategy: () => 100 }).on('error', () => {});
const state = { starts: [], events: [], begun: 0, succeeded: 0 };
const executor = createExecutor({
  store: redisStore(client, store),
  observers: [{ onEvent: ({ type }) => void state.events.push(type) }],
  ...options,
});
/** Every process on a machine reads the same time from this. */
const nowMs = () => Number(process.hrtime.bigint()) / 1e6;
let loading = false;
let callers = [];

async function keepCalling() {
  while (loading) {
    state.begun++;
    const { ok } = await executor.doResult('k', () => void state.starts.push(nowMs()));
    if (ok) state.succeeded++;
  }
}

const commands = {
  report() {},
  load() {
    loading = true;
    callers = Array.from({ length: 4 }, keepCalling);
  },
  rest() {
    loading = false;
    return Promise.all(callers);
  },
  hold: () => new Promise((started) => executor.doResult('k', () => new Promise(() => started()))),
};

process.on('disconnect', () => process.exit());
process.on('message', async (command) => {
  await commands[command]();
  process.send({ ...state, store: executor.snapshot().store });
});
await executor.ready();
process.send('ready');
