export type { RedisClient } from './client.js';
export { type RedisProviderOptions, redisProvider } from './provider.js';
export { type PublishOptions, publishPolicies } from './publish.js';
export { redisStore } from './store.js';
export type { RedisStoreOptions } from './store-options.js';
