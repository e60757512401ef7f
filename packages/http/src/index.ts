export { createFetch } from './fetch.js';
export { type RepeatRule, repeatRule } from './repeat.js';
export { ReplayBuffer } from './replay-buffer.js';
export type {
  Fetch,
  FetchInit,
  FetchOptions,
  RequestBody,
  RequestOptions,
  Route,
  RouteTable,
} from './types.js';
