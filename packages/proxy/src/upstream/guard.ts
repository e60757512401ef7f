/** Keeps wildcard routes away from private addresses. */
import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { isPrivateAddress } from '../config/address.js';
import { Fault } from '../wire/fault.js';

function prohibited(): Fault {
  const message = 'A wildcard route does not reach private addresses. Name the host in a route of its own.';
  return new Fault(403, 'destination_ip_prohibited', 'private_address', message);
}

/** Throws a 403 for a private IP address, to which Node would connect without a look-up. */
export function checkLiteral(host: string): void {
  if (isIP(host) !== 0 && isPrivateAddress(host)) throw prohibited();
}

/** The socket connects to what this gives, so a name can't change its address after the check. */
export const publicLookup: LookupFunction = (host, options, done) => {
  lookup(host, { ...options, all: true }, (error, found) => {
    if (error) return done(error, '');
    const allowed = found.filter(({ address }) => !isPrivateAddress(address));
    const [first] = allowed;
    if (first === undefined) done(prohibited(), '');
    else if (options.all) done(null, allowed);
    else done(null, first.address, first.family);
  });
};

/** An upstream proxy does its own look-up. This refuses a name known here to be private, and passes an unknown one. */
export function checkName(host: string): Promise<void> {
  return new Promise((resolve, reject) => {
    lookup(host, { all: true }, (error, found) => {
      if (!error && found.some(({ address }) => isPrivateAddress(address))) reject(prohibited());
      else resolve();
    });
  });
}
