// A GitHub client: routes name the calls, and each token has its own share of the limit.
import { createClient } from 'leeway/http';
import * as v from 'valibot';

export const policies = {
  // The quota is not stated here. It is learned from the headers, for each token.
  limits: { github: { adaptive: true, partitioned: true } },
  policies: { 'github.*': { rateLimit: 'github', attemptTimeout: '5s', timeout: '30s' } },
};

const Repository = v.object({ full_name: v.string(), stargazers_count: v.number() });
const Issues = v.array(v.object({ number: v.number(), title: v.string() }));

export function createGitHub({ baseUrl, token, executor }) {
  const api = createClient({
    baseUrl,
    executor,
    auth: { bearer: token },
    partition: token,
    headers: { accept: 'application/vnd.github+json' },
    userAgent: 'leeway-example',
    key: {
      'GET /repos/:owner/:repo': 'github.Repository',
      'GET /repos/:owner/:repo/issues': 'github.Issues',
    },
  });

  return {
    repository: (owner, repo) =>
      api.get('/repos/:owner/:repo', { params: { owner, repo }, schema: Repository }),

    /** Each page is a call of its own, so a failure repeats one page. */
    async *issues(owner, repo) {
      const paging = {
        schema: Issues,
        read: async ({ headers }, body) => ({ issues: await body(), next: nextLink(headers) }),
      };
      let page = await api.get('/repos/:owner/:repo/issues', { params: { owner, repo }, ...paging });
      yield* page.issues;
      while (page.next) {
        page = await api.get(page.next, paging);
        yield* page.issues;
      }
    },
  };
}

function nextLink(headers) {
  return headers.get('link')?.match(/<([^>]+)>;\s*rel="next"/)?.[1];
}
