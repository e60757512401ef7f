// Run with `node examples/llm-client/main.js`. Every figure is measured as it runs.
import { createExecutor } from 'leeway';
import { createLlm, policies } from './llm.js';
import { startModel } from './server.js';

await batch('Short answers', { calls: 20, maxTokens: 16 });
await batch('Long answers', { calls: 6, maxTokens: 696 });

async function batch(label, { calls, maxTokens }) {
  const server = await startModel();
  const executor = createExecutor(policies);
  const llm = createLlm({ baseUrl: server.url, apiKey: 'example-key', executor });
  try {
    const startMs = performance.now();
    const answers = await Promise.all(
      Array.from({ length: calls }, () => llm.complete('Name a sailboat.', maxTokens)),
    );
    const seconds = ((performance.now() - startMs) / 1000).toFixed(1);
    const tokens = answers.reduce((sum, { usage }) => sum + usage.total_tokens, 0);
    console.log(
      `${label}: ${answers.length} requests and ${tokens} tokens in ${seconds} s. Refused: ${server.counts.refused}.`,
    );
  } finally {
    await executor.close();
    server.close();
  }
}
