// Customers placing orders, and a count of what became of them.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { charge } from './client.js';

export function newOrder(card = '4242-4242-4242-4242') {
  return { id: randomUUID(), card, cents: 1999 };
}

/** Charges `calls` orders, spread evenly over `overMs`, and waits for them all. The gateway counts the load. */
export async function sendOrders(gateway, { calls, overMs = 0 }) {
  const orders = Array.from({ length: calls }, () => newOrder());
  const startMs = performance.now();
  const results = await Promise.allSettled(
    orders.map(async (order, index) => {
      await sleep((index * overMs) / calls);
      return charge(gateway.url, order);
    }),
  );
  const requests = orders.reduce((sum, order) => sum + gateway.requestsFor(order.id), 0);
  return {
    calls,
    requests,
    load: requests / calls,
    paid: results.filter((result) => result.status === 'fulfilled').length,
    seconds: (performance.now() - startMs) / 1000,
  };
}
