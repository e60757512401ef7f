/** Uniform numbers in [0, 1) that depend only on `seed` and `stream`. Streams of one seed are unrelated. */
export function seededRandom(seed: number, stream: number): () => number {
  let state = scramble(scramble(seed) + stream);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return scramble(state) / 2 ** 32;
  };
}

/** MurmurHash3's 32-bit finaliser. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** @throws {TypeError} for a seed that would silently stand for another. */
export function checkSeed(seed: number): void {
  if (Number.isInteger(seed) && seed >= 0 && seed < 2 ** 32) return;
  throw new TypeError('seed must be a whole number from 0 to 4294967295.');
}
