/** Stores on a clock that the test moves, and short ways to write requests. */
import { memoryStore } from 'leeway';
import { adapt } from './client.js';
import { CLOCK } from './lua/records.js';
import { defineScript } from './script.js';
import { storeOn } from './store.js';

/** A whole number of days, in this century. */
export const START_MS = 20_000 * 86_400_000;

export function memoryOnClock(time) {
  const clock = { now: () => time.ms - START_MS, wallNow: () => time.ms };
  return memoryStore({ clock });
}

/** The real store and script, except for the line that reads the server's clock. */
export function redisOnClock(client, time, options) {
  const connection = adapt(client, 'test');
  let script = null;
  const run = ({ source }, keys, args) => {
    script ??= defineScript(
      source.replace(CLOCK, 'local time = { 0, ARGV[3] }').replace('time[2] / 1000', 'time[2]'),
    );
    return connection.run(script, keys, [...args, `${time.ms}`]);
  };
  return storeOn({ ...connection, run }, options);
}

export const request = (member, parts = {}) => ({
  member,
  limits: [],
  asks: [],
  budgets: [],
  circuits: [],
  ...parts,
});

export const rated = (kind, count, perMs = 1000, more = {}) => ({
  id: 'vendor',
  kind,
  capacity: count,
  rate: { count, perMs },
  ...more,
});

export const slots = (capacity, held) => ({ id: 'pool', kind: 'concurrency', capacity, held });

/** Asks one limit for `count` attempts, and gives the answer. */
export async function ask(store, member, limit, count, { cost = 1, ...more } = {}) {
  const asks = [{ count, needs: [{ limit: 0, cost }], ...more }];
  return (await store.exchange(request(member, { limits: [limit], asks }))).asks[0];
}

/** Reports on one limit, and gives the answer. */
export async function report(store, member, limit) {
  return (await store.exchange(request(member, { limits: [limit] }))).limits[0];
}

export const blocked = (granted, waitMs, limit = 0) => ({ granted, blocked: { limit, waitMs } });

export const ALGORITHMS = ['sliding-window', 'token-bucket', 'fixed-window'];
