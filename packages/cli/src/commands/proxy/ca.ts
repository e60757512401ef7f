import { randomUUID } from 'node:crypto';
import { lstatSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createCa } from 'leeway/proxy';
import type { Context } from '../../shared/context.js';
import { fileError, UsageError } from '../../shared/exit.js';
import { safe } from '../../shared/text.js';

interface Options {
  readonly cert: string;
  readonly key: string;
  readonly force?: boolean;
}

/** Writes a new CA. If either file cannot be written, what was there stays. */
export async function writeCa(context: Context, options: Options): Promise<void> {
  const [certPath, keyPath] = [context.path(options.cert), context.path(options.key)];
  if (certPath === keyPath)
    throw new UsageError('--cert and --key must be two files: clients get only the first');
  for (const name of [options.key, options.cert]) {
    const found = attempt(name, () => lstatSync(context.path(name), { throwIfNoEntry: false }));
    if (found?.isDirectory()) throw fileError('write', name, { code: 'EISDIR' });
    if (found && !options.force) {
      throw new UsageError(`${name} exists. --force replaces it, and clients must then trust the new CA`);
    }
  }

  const { cert, key } = await createCa();
  // A mode applies only to a file that is created, so a replacement is made beside the old file and renamed.
  const suffix = options.force ? `.${randomUUID()}.tmp` : '';
  const files = [
    { name: options.key, path: keyPath, text: key, mode: 0o600 },
    { name: options.cert, path: certPath, text: cert, mode: 0o644 },
  ];
  const created: string[] = [];
  try {
    for (const { name, path, text, mode } of files) {
      attempt(name, () => writeFileSync(path + suffix, text, { flag: 'wx', mode }));
      created.push(path + suffix);
    }
    if (suffix) for (const { name, path } of files) attempt(name, () => renameSync(path + suffix, path));
  } catch (error) {
    for (const path of created) rmSync(path, { force: true });
    throw error;
  }
  for (const line of advice(certPath, keyPath)) context.print(safe(line));
}

function attempt<T>(name: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw fileError('write', name, error);
  }
}

function advice(cert: string, key: string): string[] {
  const word = /^[\w./-]+$/.test(cert) ? cert : `'${cert.replaceAll("'", "'\\''")}'`;
  return [
    `Wrote ${cert} and ${key}.`,
    'Whoever reads the key can pose as any site to the clients that trust this CA.',
    '',
    "In the proxy's file:",
    '  proxy:',
    `    ca: { certFile: ${JSON.stringify(cert)}, keyFile: ${JSON.stringify(key)} }`,
    '',
    'To have a client trust it:',
    `  export CURL_CA_BUNDLE=${word}       # curl`,
    `  export REQUESTS_CA_BUNDLE=${word}   # Python requests`,
    `  export SSL_CERT_FILE=${word}        # Python urllib and httpx, Ruby, Go on Linux`,
    `  export NODE_EXTRA_CA_CERTS=${word}  # Node`,
  ];
}
