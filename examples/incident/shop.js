// The rest of the shop's calls, and customers who never stop coming.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { doValue } from 'leeway';
import { charge } from './client.js';
import { DECLINED_CARD } from './gateway.js';
import { newOrder } from './traffic.js';

/** A catalogue and a carrier on loopback. One search in twenty is a straggler. */
export async function startServices() {
  const server = createServer(async (request, response) => {
    const isStraggler = request.url === '/search' && Math.random() < 0.05;
    await sleep(isStraggler ? 600 : 15 + Math.random() * 25);
    response.end('[]');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** Makes calls until `signal` aborts. While `shop.isBusy`, more quotes are wanted than their limit allows. */
export function runShop(shop, { gateway, services, signal }) {
  const get = (key, path) =>
    doValue(key, async ({ signal }) => (await fetch(services.url + path, { signal })).json());

  const refund = (order) =>
    doValue(
      'payments.Refund',
      async ({ signal }) => {
        const headers = { 'idempotency-key': order.id };
        const request = { method: 'POST', headers, body: JSON.stringify(order), signal };
        const response = await fetch(`${gateway.url}/refunds`, request);
        const body = await response.json();
        if (!response.ok) throw Object.assign(new Error(body.error), { status: response.status });
        return body;
      },
      { attributes: { order: order.id } },
    );

  async function keepCalling(perSecond, call) {
    while (!signal.aborted) {
      // The page is where failures show.
      call().catch(() => {});
      await sleep((Math.random() * 2000) / perSecond(), undefined, { signal }).catch(() => {});
    }
  }

  const anyOrder = () => newOrder(Math.random() < 0.02 ? DECLINED_CARD : undefined);
  const callers = [
    { perSecond: () => 40, call: () => charge(gateway.url, anyOrder()) },
    { perSecond: () => 5, call: () => refund(newOrder()) },
    { perSecond: () => 25, call: () => get('catalog.Search', '/search') },
    { perSecond: () => (shop.isBusy ? 16 : 6), call: () => get('shipping.Quote', '/quotes') },
  ];
  return Promise.all(callers.map(({ perSecond, call }) => keepCalling(perSecond, call)));
}
