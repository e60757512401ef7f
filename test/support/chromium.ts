import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));

/** The browser that `LEEWAY_CHROMIUM` names, or else the first on the PATH. */
export const chromiumPath = process.env.LEEWAY_CHROMIUM || onPath.find((path) => existsSync(path));

export const NO_CHROMIUM = 'Chromium was not found. Install it, or set LEEWAY_CHROMIUM to its path.';

/** A headless browser that makes no requests of its own. */
export function launchChromium() {
  if (chromiumPath === undefined) throw new Error(NO_CHROMIUM);
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
