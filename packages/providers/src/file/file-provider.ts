import { resolve } from 'node:path';
import { PolicyError, type PolicyProvider, type PolicySink } from 'leeway';
import { checkOptionNames, pathOf } from '../options.js';
import { report } from '../report.js';
import { readPolicies } from '../text/read-text.js';
import { follow } from './follow.js';
import type { Look } from './look.js';

/** How `fileProvider` reads its file. An unknown option is a `TypeError`. */
export interface FileProviderOptions {
  /**
   * Turns each settled content of the file into a policy document, at once. What it throws rejects that
   * content. Default: reads YAML or JSON.
   */
  readonly parse?: ((bytes: Uint8Array, file: string) => unknown) | undefined;
}

/**
 * Provides the policies in a YAML or JSON file, and follows it however it is saved: in place, by rename or
 * as a Kubernetes ConfigMap. A change applies within a second, once the content has held still for 400 ms.
 * A bad or missing file leaves the last good document in force. Watching does not keep the process alive.
 *
 * @param path A path, which is resolved against the working directory now, or a `file:` URL.
 * @example createExecutor({ provider: fileProvider('policies.yaml') })
 */
export function fileProvider(path: string | URL, options: FileProviderOptions = {}): PolicyProvider {
  checkOptionNames('fileProvider', options, ['parse']);
  const { parse = readPolicies } = options;
  if (typeof parse !== 'function') throw new TypeError('fileProvider needs parse to be a function.');
  const file = pathOf(path);
  if (file === undefined)
    throw new TypeError('fileProvider takes the path of a policy file, or a file: URL.');
  const absolute = resolve(file);
  return {
    name: `file:${file}`,
    watch: (sink) => follow(absolute, (found) => deliver(found, file, parse, sink)),
  };
}

function deliver(
  found: Look,
  file: string,
  parse: NonNullable<FileProviderOptions['parse']>,
  sink: PolicySink,
): void {
  try {
    if (found.bytes === undefined) {
      throw new PolicyError([{ path: '', message: found.failure, file }], { cause: found.cause });
    }
    // Unchecked, so that the executor reports problems of shape and unknown names in one error.
    sink.update(parse(found.bytes, file));
  } catch (error) {
    report(sink, error);
  }
}
