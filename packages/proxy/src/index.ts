export type { ProxyPartition, ProxyRoute, ProxySection } from './config/input.js';
export { type ProxyFileOptions, readProxyFile } from './config/read.js';
export type { ProxySettings } from './config/settings.js';
export { createProxy } from './create-proxy.js';
export { createCa } from './tls/certificates.js';
export type { ProxyOptions, RunningProxy } from './types.js';
