import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The example edits its policies, so it works on a copy that goes when the process does. */
export function temporaryCopyOf(name) {
  const folder = mkdtempSync(join(tmpdir(), 'leeway-incident-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  copyFileSync(new URL(name, import.meta.url), join(folder, name));
  return join(folder, name);
}
