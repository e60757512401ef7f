import { expect, test } from 'vitest';
import { isPrivateAddress } from './address.js';

const words = (text) => text.trim().split(/\s+/);

test.for(
  words(`0.0.0.0 10.0.0.1 100.64.0.0 100.127.255.255 127.0.0.1 127.255.0.1 169.254.0.1 172.16.0.0 172.31.255.255
    192.168.1.1 224.0.0.1 255.255.255.255 :: ::1 [::1] fe80::1 fe80::1%eth0 fc00::1 FDFF::1 fec0::1 ff02::1
    ::ffff:127.0.0.1 ::ffff:a00:1 0:0:0:0:0:ffff:10.0.0.1 ::10.0.0.1 ::ffff:0:a00:1 64:ff9b::10.0.0.1
    64:ff9b:1::1 2002:7f00:1:: 2002:c0a8:101::1 2001:0:1::1 localhost 0x7f.1`),
)('%s is private', (ip) => expect(isPrivateAddress(ip)).toBe(true));

test.for(
  words(`9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.0.0.1 128.0.0.1 169.253.0.1 172.15.255.255 172.32.0.0
    192.169.0.0 223.255.255.255 2600::1 [2a00::1] ::ffff:11.0.0.1 64:ff9b::b00:1 2002:b00:1::1`),
)('%s is public', (ip) => expect(isPrivateAddress(ip)).toBe(false));
