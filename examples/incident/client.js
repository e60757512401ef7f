// The application's side. A call site says only what it is, and policies.yaml says how it runs.
import { doValue } from 'leeway';

/** Charges an order and returns its receipt, or throws the gateway's last error. */
export function charge(gatewayUrl, order) {
  return doValue('payments.Charge', async ({ signal }) => {
    const response = await fetch(`${gatewayUrl}/charges`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'idempotency-key': order.id },
      body: JSON.stringify(order),
      signal,
    });
    const body = await response.json();
    // The default classifier reads `status`: a 503 is worth another attempt, and a 402 is final.
    if (!response.ok) throw Object.assign(new Error(body.error), { status: response.status });
    return body;
  });
}
