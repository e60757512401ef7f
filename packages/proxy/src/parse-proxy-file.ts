import type { PolicyDocument } from 'leeway';
import { type ProxyFileOptions, readProxyFile } from './config/read.js';

/** What a proxy would do with a file. It holds no secret. */
export interface ProxyFile {
  /** Its policies. For a cuttle file, those that its zones stand for. */
  readonly document: PolicyDocument;
  readonly listen: { readonly host: string; readonly port: number };
  /** Whether clients have to give credentials. */
  readonly authenticates: boolean;
  /** Whether HTTPS is intercepted rather than tunnelled. */
  readonly intercepts: boolean;
  readonly cuttle: boolean;
}

/**
 * Checks a policy document that has a `proxy` section, or a cuttle file, without starting anything.
 *
 * @throws {PolicyError} listing every problem of the section and of the policies.
 */
export function parseProxyFile(input: string | Uint8Array, options: ProxyFileOptions = {}): ProxyFile {
  const { settings, document } = readProxyFile(input, options);
  const { listen, auth, ca, cuttle } = settings;
  return { document, listen, authenticates: auth !== undefined, intercepts: ca !== undefined, cuttle };
}
