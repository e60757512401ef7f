// A client for a language model, limited by requests and by tokens at once.
import { createClient } from 'leeway/http';
import * as v from 'valibot';

/** Paced, and under the server's limits: it counts on arrival, and a delay bunches requests together. */
export const policies = {
  limits: { requests: { rate: '7/s', burst: 1 }, tokens: { rate: '1100/s', burst: 700 } },
  policies: { 'llm.*': { rateLimit: ['requests', 'tokens'], attemptTimeout: '30s', maxWait: '1m' } },
};

const Prompt = v.object({ prompt: v.pipe(v.string(), v.nonEmpty()), max_tokens: v.number() });
const Completion = v.object({ text: v.string(), usage: v.object({ total_tokens: v.number() }) });

export function createLlm({ baseUrl, apiKey, executor }) {
  const api = createClient({
    baseUrl,
    prefix: '/v1',
    auth: { header: 'x-api-key', value: apiKey },
    executor,
  });

  return {
    complete: (prompt, maxTokens) =>
      api.post('/completions', {
        key: 'llm.Complete',
        json: { prompt, max_tokens: maxTokens },
        requestSchema: Prompt,
        schema: Completion,
        // The most that it can use, at about four characters a token. `requests` is charged 1.
        cost: { tokens: Math.ceil(prompt.length / 4) + maxTokens },
        // A completion changes nothing on the server, though a repeat may be billed.
        idempotent: true,
      }),
  };
}
