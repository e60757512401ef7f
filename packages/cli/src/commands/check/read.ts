import type { PolicyDocument, PolicySource } from 'leeway';
import { type PolicyTarget, parseMappingText, parsePolicies } from 'leeway/providers';
import { type ProxyFile, parseProxyFile } from 'leeway/proxy';

/** A file that has no errors. It has `settings` if it is a proxy's. */
export interface Reading {
  readonly document: PolicyDocument;
  readonly settings?: ProxyFile;
  readonly source: PolicySource;
}

/** The machine that checks a file seldom has its secrets. This passes both for a URL and for `user:password`. */
const ANY_SECRET = 'http://secret.invalid';

/** Reads a policy document, with or without a `proxy` section, or a cuttle file. @throws {PolicyError} */
export function read(bytes: Uint8Array, file: string, target: PolicyTarget): Reading {
  const { data, source } = parseMappingText(bytes, { file });
  const isProxy = Object.keys(data).some((name) => /^(?:proxy|zones)$/i.test(name));
  if (isProxy) {
    const settings = parseProxyFile(bytes, { file, target, env: () => ANY_SECRET });
    return { document: settings.document, settings, source };
  }
  return { document: parsePolicies(bytes, { file, target }), source };
}
