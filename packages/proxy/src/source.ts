/** Where the settings and policies come from. */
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
  let offered: ProxySettings;
  const provider = fileProvider(path, {
    parse: (bytes) => {
      const file = /^file:/i.test(String(path)) ? fileURLToPath(path) : String(path);
      const { settings, document } = readProxyFile(bytes, {
        file,
        fleet,
        cuttleClassifier: CUTTLE_CLASSIFIER,
      });
      if (shareAll) shareLimits(document);
      offered = settings;
      return document;
    },
  });
  return {
    name: provider.name,
    watch: (sink) =>
      provider.watch({
        error: (error) => sink.error(error),
        update: (document, revision) => {
          const error = sink.update(document, revision);
          if (error === undefined) accept(offered);
          return error;
        },
      }),
  };
}
