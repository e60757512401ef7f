/** Where the settings and policies come from. */
import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import type { PolicyProvider } from 'leeway';
import { fileProvider } from 'leeway/providers';
import { readProxyFile } from './config/read.js';
import type { ProxySettings } from './config/settings.js';
import { shareLimits } from './share-limits.js';

/** What the executor of a file's proxy has `cuttleClassifier` registered as. */
export const CUTTLE_CLASSIFIER = 'cuttle';

/** Provides a file's policies, and gives `accept` its settings in the same instant, if the executor takes them. */
export function proxyFileProvider(
  path: string | URL,
  { fleet, shareAll }: { readonly fleet: boolean; readonly shareAll: boolean },
  accept: (settings: ProxySettings) => void,
): PolicyProvider {
  let offered: { settings: ProxySettings; revision: string };
  const provider = fileProvider(path, {
    parse: (bytes) => {
      const file = /^file:/i.test(String(path)) ? fileURLToPath(path) : String(path);
      const { settings, document } = readProxyFile(bytes, {
        file,
        fleet,
        cuttleClassifier: CUTTLE_CLASSIFIER,
      });
      if (shareAll) shareLimits(document);
      // The executor's own revision leaves out the routes. A cuttle file has no secret, and a document shows none.
      const content = settings.cuttle ? bytes : JSON.stringify(document);
      offered = { settings, revision: createHash('sha256').update(content).digest('hex').slice(0, 12) };
      return document;
    },
  });
  return {
    name: provider.name,
    watch: (sink) =>
      provider.watch({
        error: (error) => sink.error(error),
        update: (document) => {
          const error = sink.update(document, offered.revision);
          if (error === undefined) accept(offered.settings);
          return error;
        },
      }),
  };
}
