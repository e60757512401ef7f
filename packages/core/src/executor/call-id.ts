/** A version 4 UUID. */
export function newCallId(): string {
  if (typeof crypto.randomUUID === 'function') return crypto.randomUUID();
  // A page that is not served securely has random bytes, but no `randomUUID`.
  const bytes = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (slot, index: number) => {
    const nibble = (bytes[index] as number) & 15;
    return (slot === 'x' ? nibble : 8 | (nibble & 3)).toString(16);
  });
}

const HEADS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
let tail = '';
let used = HEADS.length;

/**
 * A UUID for the timeline of a call whose id nothing else has read. It cannot have become an idempotency key, so
 * it need only be unique, and 256 of them share one draw.
 */
export function newTimelineId(): string {
  if (used === HEADS.length) {
    tail = newCallId().slice(2);
    used = 0;
  }
  return HEADS[used++] + tail;
}
