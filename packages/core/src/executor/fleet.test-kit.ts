import { memoryStore } from '../index.js';
import { executorWith, sleep, times } from './calls.test-kit.js';

/** Executors on one store that is 1 ms away in each direction, and can fall silent or lose its data. */
export async function fleetOf(size, defaults, { onOutage = 'local', ...options } = {}) {
  let inner = memoryStore();
  const link = {
    requests: [],
    silence: undefined,
    refusing: false,
    flush: () => {
      inner = memoryStore();
    },
  };
  const store = {
    timeoutMs: 100,
    onOutage,
    watch: (listener) => inner.watch(listener),
    async exchange(request) {
      link.requests.push(request);
      await sleep(1);
      await link.silence;
      if (link.refusing) throw new Error('refused');
      const reply = await inner.exchange(JSON.parse(JSON.stringify(request)));
      await sleep(1);
      return reply;
    },
  };
  const executors = times(size, () => executorWith(defaults, { store, ...options }));
  return Object.assign(executors, { link });
}
