export { createClient } from './client/client.js';
export type { Credentials } from './client/headers.js';
export { HttpError, isHttpError } from './client/http-error.js';
export {
  isValidationError,
  type SchemaIssue,
  type StandardSchema,
  ValidationError,
} from './client/schema.js';
export type {
  Auth,
  Client,
  ClientHooks,
  ClientMethod,
  ClientOptions,
  ClientRequest,
  ClientRequestOptions,
} from './client/types.js';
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
