import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** A partition is often an access token, so only this hash of it is ever kept or shown. */
export function hashPartition(partition: string | number): string {
  return bytesToHex(sha256(utf8ToBytes(String(partition))).subarray(0, 8));
}
