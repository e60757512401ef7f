import { DEFAULTS } from '../../analysis/policies.js';
import type { WarningCode } from './options.js';

/** Something that an executor accepts, but that is unlikely to be meant. */
export interface Warning {
  readonly code: WarningCode;
  /** The field of the file that it is shown at. */
  readonly at: readonly (string | number)[];
  readonly message: string;
  /** What to change. */
  readonly fix: string;
}

/** An entry, as a message names it. */
export function nameOf(entry: string): string {
  return entry === DEFAULTS ? 'defaults' : `"${entry}"`;
}
