import { resolve } from 'node:path';
import { digestOf } from './auth.js';
import { type Field, fold, isMapping } from './field.js';
import type { ProxySection } from './input.js';
import { readRoute } from './read-route.js';
import { createRouter } from './router.js';
import type { CaSource, ProxySettings } from './settings.js';
import { readListen } from './values.js';

const SECTION_FIELDS = ['listen', 'auth', 'ca', 'verifyUpstream', 'upstreamProxy', 'routes'] as const;

const SYNONYMS = {
  addr: 'listen',
  address: 'listen',
  port: 'listen',
  cacert: 'ca',
  cakey: 'ca',
  tlsverify: 'verifyUpstream',
  upstream: 'upstreamProxy',
  zones: 'routes',
  rules: 'routes',
} as const;

/** What a section's paths and variables are resolved against. */
interface Surroundings {
  readonly baseDir: string;
  readonly env: (name: string) => string | undefined;
}

/**
 * Reads a `proxy` section. `shown` is the section in canonical spelling, without its secrets. Neither is of
 * any use if the reading added a problem.
 */
export function readSection(
  field: Field,
  { baseDir, env }: Surroundings,
): { settings: ProxySettings; shown: ProxySection } | undefined {
  if (!field.given) return field.report('is missing: add a `proxy` section with `routes`');
  const fields = field.fields(SECTION_FIELDS, { synonyms: SYNONYMS });
  if (fields === undefined) return undefined;
  const listen = readListen(fields.listen);
  const auth = readAuth(fields.auth, env);
  const ca = readCa(fields.ca, baseDir);
  const verifyUpstream = fields.verifyUpstream.flag() ?? true;
  const upstreamProxy = readUpstreamProxy(fields.upstreamProxy, env);
  const routes = fields.routes.items('a list of routes').flatMap((each) => readRoute(each) ?? []);
  const shown = { listen: fields.listen.value, verifyUpstream, routes: routes.map(({ written }) => written) };
  return {
    settings: {
      listen,
      ...(auth && { auth }),
      ...(ca && { ca }),
      verifyUpstream,
      ...(upstreamProxy && { upstreamProxy }),
      cuttle: false,
      routes: createRouter(routes.map(({ route }) => route)),
    },
    // Through JSON, to drop what is undefined.
    shown: JSON.parse(JSON.stringify(shown)),
  };
}

/** Text, or `{ env: NAME }`. No problem shows any part of it. */
function readSecret(field: Field, env: Surroundings['env'], allowed: string): string | undefined {
  if (!field.given) return undefined;
  const { value } = field;
  if (typeof value === 'string') {
    if (!/\$\{\w+\}/.test(value)) return value;
    return field.report('does not expand variables: write { env: NAME }, with the whole value in NAME');
  }
  const [[key, name] = [], ...others] = isMapping(value) ? Object.entries(value) : [];
  if (fold(key ?? '') !== 'env' || others.length > 0 || typeof name !== 'string' || !/^\w+$/.test(name)) {
    return field.report(`must be ${allowed}, or { env: NAME } for an environment variable that holds it`);
  }
  // A secret that was put in from a file often ends in a line break.
  const secret = env(name)?.replace(/\r?\n$/, '');
  return secret || field.report(`needs the environment variable ${name}, which is empty or not set`);
}

function readAuth(field: Field, env: Surroundings['env']): ProxySettings['auth'] {
  const allowed = 'user:password';
  const credentials = readSecret(field, env, allowed);
  if (credentials === undefined) return undefined;
  if (/^[^:\p{Cc}]+:\P{Cc}+$/u.test(credentials)) return { digest: digestOf(credentials) };
  return field.report(`must hold ${allowed}, on one line and with neither part empty`);
}

function readUpstreamProxy(field: Field, env: Surroundings['env']): string | undefined {
  const allowed = 'an http:// or https:// URL with no path, such as http://proxy.internal:3128';
  const text = readSecret(field, env, allowed)?.trim();
  if (text === undefined) return undefined;
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  return url && url.pathname + url.search + url.hash === '/'
    ? url.href
    : field.report(`must hold ${allowed}`);
}

function readCa(field: Field, baseDir: string): CaSource | undefined {
  if (!field.given) return undefined;
  if (typeof field.value === 'string' && fold(field.value) === 'memory') return 'memory';
  if (!isMapping(field.value)) return field.report('must be { certFile, keyFile }, or memory');
  const fields = field.fields(['certFile', 'keyFile'], { synonyms: { cert: 'certFile', key: 'keyFile' } });
  return fields && readCaFiles(fields.certFile, fields.keyFile, baseDir);
}

/** The two files of a CA, as absolute paths. */
export function readCaFiles(cert: Field, key: Field, baseDir: string): CaSource | undefined {
  const pathOf = (field: Field, what: string) => {
    const text = field.text(`the path of the CA's ${what}`);
    if (text === undefined) return undefined;
    if (/-----|\n/.test(text)) return field.report(`must be the path of the CA's ${what}, not its content`);
    return resolve(baseDir, text);
  };
  const certFile = pathOf(cert, 'certificate');
  const keyFile = pathOf(key, 'private key');
  return certFile && keyFile ? { certFile, keyFile } : undefined;
}
