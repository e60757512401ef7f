/** Answers every request with a little JSON. It sends its port to its parent, and ends with it. */
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const BODY = JSON.stringify({ id: 7, name: 'example' });
const HEADERS = { 'content-type': 'application/json', 'content-length': BODY.length };

const server = createServer((_, response) => response.writeHead(200, HEADERS).end(BODY));
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
