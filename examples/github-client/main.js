// Run with `node examples/github-client/main.js`. Every figure is measured as it runs.
import { createExecutor } from 'leeway';
import { isHttpError } from 'leeway/http';
import { createGitHub, policies } from './github.js';
import { startGitHub } from './server.js';

const server = await startGitHub();
const timelines = [];
const executor = createExecutor({
  ...policies,
  observers: [{ onCall: (call) => void timelines.push(call) }],
});
const clientFor = (token) => createGitHub({ baseUrl: server.url, token, executor });

try {
  const reader = clientFor('token-of-reader');
  const numbers = new Set();
  for await (const issue of reader.issues('acme', 'shop')) numbers.add(issue.number);
  const pages = timelines.filter(({ key }) => key === 'github.Issues').length;
  console.log(`Pagination: ${numbers.size} issues in ${pages} calls and ${server.answered.length} requests.`);

  await reader.repository('acme', 'missing').catch((error) => {
    if (!isHttpError(error)) throw error;
    console.log(`${error.message} notFound: ${error.notFound}. Attempts: ${error.timeline.attempts.length}.`);
  });

  await Promise.all([fetchInTurn('busy', 15), fetchInTurn('quiet', 5)]);
  console.log(`Refused by the server: ${server.answered.filter((status) => status === 403).length}.`);
} finally {
  await executor.close();
  server.close();
}

async function fetchInTurn(name, calls) {
  const github = clientFor(`token-of-${name}`);
  const startMs = performance.now();
  for (let call = 0; call < calls; call++) await github.repository('acme', 'shop');
  console.log(`The ${name} token: ${calls} calls in ${Math.round(performance.now() - startMs)} ms.`);
}
