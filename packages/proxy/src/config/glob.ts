/**
 * Matches `text` against literal `pieces` that have a `*` between each two, and returns what the stars stand
 * for. Earlier stars take all they can. Nothing backtracks, so the time is linear in the text.
 *
 * @param least The fewest characters that a star stands for.
 * @param open Whether anything may follow the last piece.
 */
export function matchPieces(
  pieces: readonly string[],
  text: string,
  least: 0 | 1,
  open = false,
): string[] | undefined {
  const first = pieces[0] as string;
  if (!text.startsWith(first)) return undefined;
  if (pieces.length === 1) return open || text.length === first.length ? [] : undefined;

  const last = pieces.at(-1) as string;
  if (!open && !text.endsWith(last)) return undefined;
  let end = text.lastIndexOf(last);
  const stars: string[] = [];
  for (let index = pieces.length - 2; index > 0; index--) {
    const piece = pieces[index] as string;
    const latest = end - least - piece.length;
    const start = latest < 0 ? -1 : text.lastIndexOf(piece, latest);
    if (start === -1) return undefined;
    stars.unshift(text.slice(start + piece.length, end));
    end = start;
  }
  if (end - least < first.length) return undefined;
  return [text.slice(first.length, end), ...stars];
}
