import { expect, test } from 'vitest';
import { underCap } from './capped.js';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, n) => first + n);

test('a timeline keeps 100 attempts and 100 events: the first, the latest and a count of the rest', async () => {
  const scenario = async ({ createExecutor, load }) => {
    const { virtualClock } = await load('leeway/testing');
    const error = new Error('down');
    const kept = [];
    for (const maxAttempts of [100, 101, 102, 20_000]) {
      const clock = virtualClock();
      const backoff = { kind: 'constant', delay: 1, jitter: 'none' };
      const executor = createExecutor({
        clock,
        defaults: { maxAttempts, backoff, budget: { capacity: 1e6 } },
      });
      const { timeline } = await clock.run(executor.doResult('k', () => Promise.reject(error)));
      const { attempts, events, omittedAttempts = 0, omittedEvents = 0 } = timeline;
      kept.push({
        attempts: [attempts.map(({ attempt }) => attempt), omittedAttempts],
        events: [events.map(({ atMs }) => atMs + 1), omittedEvents],
      });
    }
    return kept;
  };
  // Each retry asks the budget, which is one event, a millisecond after the last.
  const ends = (last) => [...range(1, 50), ...range(last - 49, last)];
  expect(await underCap(32, scenario)).toEqual([
    { attempts: [range(1, 100), 0], events: [range(1, 99), 0] },
    { attempts: [ends(101), 1], events: [range(1, 100), 0] },
    { attempts: [ends(102), 2], events: [ends(101), 1] },
    { attempts: [ends(20_000), 19_900], events: [ends(19_999), 19_899] },
  ]);
});

test('a message is cut past 1,000 characters, and timelines do not keep the rest alive', async () => {
  const scenario = async ({ createExecutor }) => {
    const executor = createExecutor({ defaults: { maxAttempts: 1 } });
    const timelines = [];
    // The long ones come to three times the cap.
    for (const length of [1000, 1001, ...Array(200).fill(500_000)]) {
      const fail = () => Promise.reject(new Error(Buffer.alloc(length, 'x').toString()));
      timelines.push((await executor.doResult('k', fail)).timeline);
    }
    return timelines.map(({ attempts }) => attempts[0].error.message);
  };
  expect(await underCap(32, scenario)).toEqual(['x'.repeat(1000), ...Array(201).fill(`${'x'.repeat(999)}…`)]);
});
