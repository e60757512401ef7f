// Each client as docs/recipes.md sets it up. A request resolves to the decoded body.
import { request as octokit } from '@octokit/request';
import axios from 'axios';
import got from 'got';
import ky from 'ky';
import OpenAI from 'openai';
import { Agent, interceptors, request, fetch as undiciFetch } from 'undici';

export const ORDER = { amount: 5 };
const orderFor = (method) => (method === 'POST' ? ORDER : undefined);
const dispatcher = new Agent().compose(interceptors.responseError());

const viaFetch =
  (fetch) =>
  async (url, { method = 'GET', signal, headers } = {}) => {
    const response = await fetch(url, { method, signal, headers, body: JSON.stringify(orderFor(method)) });
    if (!response.ok) throw Object.assign(new Error('Failed'), { response });
    return response.json();
  };

const viaAxios =
  (adapter) =>
  async (baseURL, { method = 'GET', fetch, ...rest } = {}) => {
    const client = axios.create({ baseURL, adapter, proxy: false, env: { fetch } });
    return (await client.request({ url: '/orders', method, data: orderFor(method), ...rest })).data;
  };

export const clients = {
  fetch: viaFetch(fetch),
  'undici.fetch': viaFetch(undiciFetch),
  axios: viaAxios('http'),
  'axios on fetch': viaAxios('fetch'),
  got: (prefixUrl, { method = 'GET', timeout, ...rest } = {}) =>
    got('orders', {
      prefixUrl,
      method,
      json: orderFor(method),
      retry: { limit: 0 },
      timeout: { request: timeout },
      ...rest,
    }).json(),
  ky: (prefixUrl, { method = 'GET', timeout = false, ...rest } = {}) =>
    ky('orders', { prefixUrl, method, json: orderFor(method), retry: 0, timeout, ...rest }).json(),
  undici: async (url, { method = 'GET', timeout, ...rest } = {}) => {
    const body = JSON.stringify(orderFor(method));
    return (await request(url, { method, body, dispatcher, headersTimeout: timeout, ...rest })).body.json();
  },
  openai: (baseURL, { method = 'GET', fetch, ...rest } = {}) => {
    const client = new OpenAI({ baseURL, apiKey: 'test', maxRetries: 0, fetch });
    return client[method.toLowerCase()]('/orders', { body: orderFor(method), ...rest });
  },
  octokit: async (baseUrl, { method = 'GET', headers = {}, signal, fetch } = {}) =>
    (
      await octokit(`${method} /orders`, {
        baseUrl,
        headers,
        ...orderFor(method),
        request: { signal, fetch },
      })
    ).data,
};

export const only = (...names) => names.map((name) => [name, clients[name]]);
export const except = (...names) => Object.entries(clients).filter(([name]) => !names.includes(name));
