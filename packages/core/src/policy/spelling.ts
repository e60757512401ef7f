import leven from 'leven';

/** What the spellings of one field or word have in common: `Max-Attempts` and `max_attempts` fold alike. */
export function fold(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

/** The candidate that `word` is most likely a slip for, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const folded = fold(word);
  let best: string | undefined;
  let bestDistance = Math.min(4, Math.max(folded.length > 3 ? 2 : 1, Math.floor(folded.length / 3))) + 1;
  for (const candidate of candidates) {
    const other = fold(candidate);
    if (Math.abs(other.length - folded.length) >= bestDistance) continue;
    const distance = leven(folded, other);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** `a, b or c`. */
export function anyOf(words: readonly string[]): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;
}

/** Describes the first option of `given` that is not in `known`, if there is one. */
export function unknownOption(given: object, known: object): string | undefined {
  for (const name in given) {
    if (Object.hasOwn(known, name)) continue;
    const meant = nearest(name, Object.keys(known));
    return `no option "${name.slice(0, 50)}"${meant === undefined ? '' : ` (did you mean "${meant}"?)`}`;
  }
  return undefined;
}
