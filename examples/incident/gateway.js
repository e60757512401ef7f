// A payments server on loopback. It knows nothing of Leeway, and counts the requests that reach it.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

export const DECLINED_CARD = '4000-0000-0000-0002';

const FAILURE_RATE = { healthy: 0, flaky: 0.2, down: 1 };
const REMEMBERED_ORDERS = 20_000;

/** Starts the server. Set `health` to `healthy`, `flaky` or `down` at any time. */
export async function startGateway() {
  const receipts = new Map();
  const requestsByOrder = new Map();
  let lastReceipt = 0;

  function forget(orderId) {
    requestsByOrder.delete(orderId);
    receipts.delete(orderId);
  }

  async function answer(request) {
    const orderId = request.headers['idempotency-key'];
    requestsByOrder.set(orderId, (requestsByOrder.get(orderId) ?? 0) + 1);
    if (requestsByOrder.size > REMEMBERED_ORDERS) forget(requestsByOrder.keys().next().value);
    const { card, cents } = await json(request);
    await sleep(10 + Math.random() * 10);

    if (Math.random() < FAILURE_RATE[gateway.health]) return [503, { error: 'try again' }];
    if (card === DECLINED_CARD) return [402, { error: 'card declined' }];
    // A repeated order gets its first receipt, which is what makes a charge safe to retry.
    if (!receipts.has(orderId)) receipts.set(orderId, { receipt: ++lastReceipt, cents });
    return [200, receipts.get(orderId)];
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request).catch(() => [400, { error: 'unreadable request' }]);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const gateway = {
    url: `http://127.0.0.1:${server.address().port}`,
    health: 'healthy',
    requestsFor: (orderId) => requestsByOrder.get(orderId) ?? 0,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
  return gateway;
}
