import { nearEntry } from '../analysis/near-entry.js';
import { UsageError } from './exit.js';
import type { PolicyFile } from './policy-file.js';

const LISTED_KEYS = 20;

/** @throws {UsageError} for a key that no call can have. A cuttle file has only those that are made from its zones. */
export function checkKey({ file, policies, proxy }: PolicyFile, key: string): void {
  if (key.length === 0 || key.length > 200) throw new UsageError('a key has 1 to 200 characters');
  const { named } = policies;
  if (!proxy?.cuttle || named.includes(key)) return;
  const listed = named.slice(0, LISTED_KEYS).join(', ') || 'none, since a ban has no key';
  const rest = named.length > LISTED_KEYS ? ' and more, which leeway types lists' : '';
  throw new UsageError(`no zone of the cuttle file ${file} has the key ${key}. It has ${listed}${rest}`);
}

/** ` (did you mean …?)` if an entry is spelt nearly like the key, or else nothing. */
export function didYouMean({ policies }: PolicyFile, key: string): string {
  const meant = nearEntry(policies, key);
  return meant === undefined ? '' : ` (did you mean ${meant}?)`;
}
