export type { ProxyPartition, ProxyRoute, ProxySection } from './config/input.js';
export type { ProxyFileOptions } from './config/read.js';
export { createProxy } from './create-proxy.js';
export { type ProxyFile, parseProxyFile } from './parse-proxy-file.js';
export { createCa } from './tls/certificates.js';
export type { ProxyOptions, RunningProxy } from './types.js';
