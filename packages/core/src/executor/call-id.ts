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
