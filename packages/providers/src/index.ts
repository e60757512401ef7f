export { type FileProviderOptions, fileProvider } from './file/file-provider.js';
export { type HttpProviderOptions, httpProvider } from './http/http-provider.js';
export { type LookupProviderOptions, lookupProvider } from './lookup/lookup-provider.js';
export type { PolicyLookup } from './lookup/lookups.js';
export { parseMappingText, parsePolicies } from './text/parse-policies.js';
