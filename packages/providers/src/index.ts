export { fileProvider } from './file/file-provider.js';
export { parsePolicies } from './text/parse-policies.js';
