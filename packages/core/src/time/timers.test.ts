import { expect, test } from 'vitest';
import { CallbackAlarm, Timers } from './timers.js';

/** A clock whose timers fire only when told to, so that one can be late. */
function setUp() {
  const clock = {
    nowMs: 0,
    readings: 0,
    timers: [],
    now() {
      clock.readings++;
      return clock.nowMs;
    },
    wallNow: () => clock.nowMs,
    setTimer(fire, delayMs, keepAlive) {
      const timer = { fire, dueMs: clock.nowMs + delayMs, keepAlive };
      clock.timers.push(timer);
      return () => clock.timers.splice(clock.timers.indexOf(timer), 1);
    },
  };
  const timers = new Timers(clock);
  const rung = [];
  const set = async (dueMs, keepAlive = true) => {
    timers.set(new CallbackAlarm((nowMs) => rung.push([dueMs, nowMs]), keepAlive), dueMs);
    await Promise.resolve();
  };
  const fire = () => {
    const timer = clock.timers.shift();
    clock.nowMs = Math.max(clock.nowMs, timer.dueMs);
    timer.fire();
  };
  return { clock, rung, set, fire };
}

test('a later alarm leaves the timer and the clock alone, and still rings on time', async () => {
  const { clock, rung, set, fire } = setUp();
  await set(100);
  const { readings } = clock;
  await set(250);
  expect(clock.readings).toBe(readings);
  expect(clock.timers).toMatchObject([{ dueMs: 100 }]);
  fire();
  fire();
  expect(rung).toEqual([
    [100, 100],
    [250, 250],
  ]);
  expect(clock.timers).toEqual([]);
});

test('an earlier alarm moves the timer', async () => {
  const { clock, set } = setUp();
  await set(100);
  await set(40);
  expect(clock.timers).toMatchObject([{ dueMs: 40 }]);
});

test('a later alarm that a call waits on makes the timer keep the process alive', async () => {
  const { clock, set } = setUp();
  await set(100, false);
  expect(clock.timers).toMatchObject([{ dueMs: 100, keepAlive: false }]);
  await set(250);
  expect(clock.timers).toMatchObject([{ dueMs: 100, keepAlive: true }]);
});

test('an alarm that is due does not wait for a timer that was rounded up', async () => {
  const { clock, rung, set } = setUp();
  await set(100.25);
  clock.nowMs = 100.5;
  await set(100.5);
  expect(rung).toEqual([
    [100.25, 100.5],
    [100.5, 100.5],
  ]);
});

test('alarms that are due together ring in the order in which they were set', async () => {
  const { clock, fire } = setUp();
  const timers = new Timers(clock);
  const order = [];
  for (const name of 'abcdef') timers.set(new CallbackAlarm(() => order.push(name)), 100);
  await Promise.resolve();
  fire();
  expect(order.join('')).toBe('abcdef');
});

test('the timer lets the process end once only background alarms are left', async () => {
  const { clock } = setUp();
  const timers = new Timers(clock);
  const waiting = new CallbackAlarm(() => {}, true);
  timers.set(new CallbackAlarm(() => {}), 100);
  timers.set(waiting, 200);
  await Promise.resolve();
  timers.clear(waiting);
  await Promise.resolve();
  expect(clock.timers).toMatchObject([{ dueMs: 100, keepAlive: false }]);
});

test.each([
  ['is done', () => Promise.resolve()],
  ['fails', () => Promise.reject(new Error('failed'))],
])('a bounded wait for work that %s leaves no timer', async (_, work) => {
  const { clock } = setUp();
  await new Timers(clock).within(work(), 100);
  expect(clock.timers).toEqual([]);
});

test('a bounded wait for work that hangs keeps the process alive, and ends on time', async () => {
  const { clock, fire } = setUp();
  const waited = new Timers(clock).within(new Promise(() => {}), 100);
  await Promise.resolve();
  expect(clock.timers).toMatchObject([{ dueMs: 100, keepAlive: true }]);
  fire();
  await waited;
});
