import leven from 'leven';
import { isWildcard, type Policies } from './policies.js';

/** The entry that does not match `key` but is spelt most nearly like it, unless the key has an entry of its own. */
export function nearEntry(policies: Policies, key: string): string | undefined {
  const matching = policies.matching(key);
  if (matching.includes(key)) return undefined;
  return policies.named
    .filter((entry) => !matching.includes(entry))
    .map((entry) => ({ entry, slips: slipsBetween(key, entry) }))
    .filter(({ slips }) => slips < Infinity)
    .sort((a, b) => a.slips - b.slips)[0]?.entry;
}

/** `Infinity` if they are too unlike. The leading parts that they share are left out, or all siblings would be near. */
function slipsBetween(key: string, entry: string): number {
  const written = entry.split('.').slice(0, isWildcard(entry) ? -1 : undefined);
  const typed = key.split('.').slice(0, isWildcard(entry) ? written.length : undefined);
  while (written.length > 1 && typed.length > 1 && written[0] === typed[0]) {
    written.shift();
    typed.shift();
  }
  const [a, b] = [fold(typed), fold(written)];
  const slips = leven(a, b);
  return slips <= Math.min(2, Math.floor(b.length / 3)) || letters(a) === letters(b) ? slips : Infinity;
}

function fold(parts: readonly string[]): string {
  return parts
    .join('.')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

function letters(word: string): string {
  return [...word].sort().join('');
}
