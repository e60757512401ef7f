import { BlockList, isIP } from 'node:net';

const PRIVATE_V4 = [
  ['0.0.0.0', 8], // unspecified, which reaches this machine
  ['10.0.0.0', 8],
  ['100.64.0.0', 10], // carrier-grade NAT
  ['127.0.0.0', 8],
  ['169.254.0.0', 16], // link-local
  ['172.16.0.0', 12],
  ['192.0.0.0', 24], // protocol assignments
  ['192.168.0.0', 16],
  ['198.18.0.0', 15], // benchmarking
  ['224.0.0.0', 3], // multicast, reserved and broadcast
] as const;

const privateV4 = new BlockList();
for (const [network, bits] of PRIVATE_V4) privateV4.addSubnet(network, bits);

/** The eight groups of a valid IPv6 address. */
export function groupsOf(ip: string): number[] {
  // The URL parser rewrites a dotted tail as groups.
  const [head = [], tail = []] = new URL(`http://[${ip}]`).hostname
    .slice(1, -1)
    .split('::')
    .map((half) => (half === '' ? [] : half.split(':').map((group) => Number.parseInt(group, 16))));
  return [...head, ...new Array<number>(8 - head.length - tail.length).fill(0), ...tail];
}

/** The IPv4 address in two groups. */
export function dotted([high = 0, low = 0]: readonly number[]): string {
  return [high >> 8, high & 255, low >> 8, low & 255].join('.');
}

/**
 * Whether an IP address is off the public internet: loopback, private, link-local, carrier-grade NAT,
 * unspecified, multicast or unique-local, also as IPv4 inside IPv6. What is no IP address counts as private.
 */
export function isPrivateAddress(ip: string): boolean {
  const bare = ip.replace(/^\[(.*)\]$/, '$1');
  const family = isIP(bare);
  if (family === 4) return privateV4.check(bare);
  // Only an address that is local in scope has a zone.
  if (family === 0 || bare.includes('%')) return true;

  const groups = groupsOf(bare);
  const startsWith = (...prefix: number[]) => prefix.every((group, index) => groups[index] === group);
  const isMapped = startsWith(0, 0, 0, 0, 0, 0xffff);
  const isNat64 = startsWith(0x64, 0xff9b, 0, 0, 0, 0);
  if (isMapped || isNat64) return privateV4.check(dotted(groups.slice(6)));
  const is6to4 = startsWith(0x2002);
  if (is6to4) return privateV4.check(dotted(groups.slice(1, 3)));
  const isTeredo = startsWith(0x2001, 0);
  // All of global unicast is in 2000::/3.
  return isTeredo || (groups[0] as number) >> 13 !== 1;
}
