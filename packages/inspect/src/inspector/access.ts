import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal.js';

const LOOPBACK_ADDRESS = /^(::1|(::ffff:)?127(\.\d{1,3}){3})$/;
const LOOPBACK_HOST = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d{1,5})?$/i;
const FORWARDING_HEADER = /^(forwarded|via|x-forwarded(-.*)?|x-original-.*|.*-ip)$/;

/** A proxy on this machine connects from loopback, and so does a browser that a rebound DNS name led here. */
export function requireLoopback({ socket, headers }: IncomingMessage): void {
  const forwarding = Object.keys(headers).find((name) => FORWARDING_HEADER.test(name));
  let cause: string;
  if (!LOOPBACK_ADDRESS.test(socket.remoteAddress ?? '')) cause = 'The client is not on loopback';
  else if (!LOOPBACK_HOST.test(headers.host ?? '')) cause = 'The Host header does not name loopback';
  else if (forwarding !== undefined) cause = `The request came through a proxy (${forwarding})`;
  else return;
  throw new Refusal(403, `${cause}. To be reached this way, the inspector needs a token or authorize.`);
}

/** Only `true` admits. What the function threw may hold a secret, so the client is not told it. */
export async function requireApproval<R>(request: R, authorize: (request: R) => unknown): Promise<void> {
  let verdict: unknown;
  try {
    verdict = await authorize(request);
  } catch {
    throw new Refusal(403, "The inspector's authorize function threw, so the request is refused.");
  }
  if (verdict !== true) throw new Refusal(403, "The inspector's authorize function refused the request.");
}

/** The page sends a header of its own, which leaves `Authorization` to a proxy or to `authorize`. */
export function carriesToken({ headers, url = '' }: IncomingMessage, token: string): boolean {
  // A token is pasted into an address as it is, so a `+` there is not a space.
  const query = new URLSearchParams(url.slice(url.indexOf('?') + 1).replaceAll('+', '%2B'));
  const bearer = /^bearer +(.*)$/i.exec(headers.authorization ?? '')?.[1];
  const expected = digest(token);
  return [headers['x-leeway-token'], bearer, query.get('token')].some(
    (given) => typeof given === 'string' && timingSafeEqual(digest(given), expected),
  );
}

/** Digests are of one length, so comparing them tells nothing of the token's. */
function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
