// For editors: the build puts this in policy.schema.json. It knows the canonical spellings alone.
import type { ProxyRoute, ProxySection } from './input.js';

const text = { type: 'string', minLength: 1 };
const flag = { type: 'boolean' };

function mapping<Name extends string>(properties: Record<Name, object>, required = Object.keys(properties)) {
  return { type: 'object', properties, required, additionalProperties: false };
}

const oneOrMore = (item: object) => ({ anyOf: [item, { type: 'array', items: item, minItems: 1 }] });
const secret = { anyOf: [text, mapping({ env: text })] };
const partition = {
  anyOf: [{ const: 'host' }, mapping({ path: text }), mapping({ query: text }), mapping({ header: text })],
};

const route = mapping<keyof ProxyRoute>(
  {
    host: { ...text, description: 'Such as api.example.com or *.example.com. Default: any host.' },
    path: { ...text, pattern: '^/', description: 'Such as /repos/:owner/*. Default: any path.' },
    method: { ...oneOrMore(text), description: 'GET covers HEAD. Default: any method.' },
    key: { ...text, description: 'The policy key that its requests run under.' },
    deny: { ...flag, description: 'Answers 403, in place of a key. Default: false.' },
    partition: { ...oneOrMore(partition), description: 'What a partitioned limit counts apart.' },
    idempotent: { ...flag, description: 'Whether its requests are safe to repeat. Default: by method.' },
  },
  [],
);

/** The JSON Schema of the `proxy` section. */
export const PROXY_JSON_SCHEMA = {
  description: 'Settings for leeway proxy. The executor passes over them.',
  ...mapping<keyof ProxySection>(
    {
      listen: {
        anyOf: [text, { type: 'integer', minimum: 0, maximum: 65_535 }],
        description: 'A port on loopback, host:port, or :port for every interface. Default: 127.0.0.1:3128.',
      },
      auth: { ...secret, description: 'The user:password that clients must send. Default: none.' },
      ca: {
        anyOf: [mapping({ certFile: text, keyFile: text }), { const: 'memory' }],
        description: 'The CA to intercept HTTPS with. Default: none, so HTTPS is tunnelled.',
      },
      verifyUpstream: { ...flag, description: 'Whether upstream certificates are verified. Default: true.' },
      upstreamProxy: { ...secret, description: 'The URL of a proxy to go through. Default: none.' },
      routes: { type: 'array', items: route, description: 'The first that matches wins. No match is a 403.' },
    },
    ['routes'],
  ),
};
