import { createSecureContext, type SecureContext } from 'node:tls';
import { canonicalHost } from '../config/host.js';
import { BadTarget } from '../config/routing.js';
import type { CaSource } from '../config/settings.js';
import { type Ca, checkCa, checkDates, readPem } from './ca-files.js';
import { createCa, createIssuer, HOST_LIFE_MS } from './certificates.js';

/** How many hosts' certificates are kept. The one that was used longest ago goes first. */
const MAX_HOSTS = 1000;
const RENEW_AFTER_MS = HOST_LIFE_MS / 2;
const IN_MEMORY = { certFile: 'memory', keyFile: 'memory' };

/** A CA that issues a certificate for each host, and keeps the latest. */
export interface Authority {
  /** What clients must trust. */
  readonly certPem: string;
  /** The context to serve a host name or IP address with. It rejects with `BadTarget` for anything else. */
  contextFor(host: string): Promise<SecureContext>;
}

/** Loads and checks a CA, or makes one. It rejects with an error that names the file and the mend. */
export async function loadAuthority(source: CaSource, maxHosts = MAX_HOSTS): Promise<Authority> {
  const files = source === 'memory' ? IN_MEMORY : source;
  const ca = await loadCa(source);
  const { key, issue } = await createIssuer(ca.cert.raw, ca.key);
  const cache = new Map<string, { madeMs: number; context: Promise<SecureContext> }>();

  async function make(host: string): Promise<SecureContext> {
    return createSecureContext({ key, cert: (await issue(host)) + ca.chainPem });
  }

  return {
    certPem: ca.chainPem,
    async contextFor(written) {
      const host = canonicalHost(written);
      if (host === undefined) throw new BadTarget('The host is not a valid name or IP address.');
      checkDates(ca.cert, files.certFile);
      const kept = cache.get(host);
      const ageMs = Date.now() - (kept?.madeMs ?? 0);
      const entry =
        kept && ageMs >= 0 && ageMs < RENEW_AFTER_MS ? kept : { madeMs: Date.now(), context: make(host) };
      cache.delete(host);
      cache.set(host, entry);
      if (cache.size > maxHosts) cache.delete(cache.keys().next().value as string);
      try {
        return await entry.context;
      } catch (error) {
        if (cache.get(host) === entry) cache.delete(host);
        throw error;
      }
    },
  };
}

async function loadCa(source: CaSource): Promise<Ca> {
  if (source === 'memory') return checkCa(await createCa(), IN_MEMORY);
  const cert = await readPem(source.certFile, 'certificate');
  return checkCa({ cert, key: await readPem(source.keyFile, 'private key') }, source);
}
