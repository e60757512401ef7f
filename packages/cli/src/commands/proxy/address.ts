import { UsageError } from '../../shared/exit.js';

const ADDRESS = /^(?:(?:\[([\da-f:.]+)\]|([\w.-]*)):)?(\d{1,5})$/i;

/** Where a server listens. */
export interface Address {
  readonly host: string;
  readonly port: number;
}

/** A port alone is on loopback, and `:PORT` is on `emptyHost`. @throws {UsageError} */
export function parseAddress(flag: string, text: string, emptyHost = '127.0.0.1'): Address {
  const [, bracketed, plain = '127.0.0.1', port] = ADDRESS.exec(text) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw new UsageError(`${flag} is "${text}": write a port up to 65535, or HOST:PORT`);
  }
  return { host: bracketed ?? (plain || emptyHost), port: Number(port) };
}

/** Says in plain words why a server could not listen. Any other error is returned as it is. */
export function listenError(flag: string, error: unknown): unknown {
  const { syscall, code, message, hostname, address, port } = error as NodeJS.ErrnoException &
    Partial<Record<'hostname' | 'address' | 'port', string>>;
  if (syscall !== 'listen' && syscall !== 'getaddrinfo') return error;
  const reasons: Record<string, string> = {
    EADDRINUSE: 'the port is in use',
    EACCES: 'permission is denied',
    EADDRNOTAVAIL: 'this machine has no such address',
  };
  const where = hostname ?? (port === undefined ? address : `${address} port ${port}`);
  return new UsageError(
    `cannot listen on ${where}: ${reasons[code ?? ''] ?? message}. Give another with ${flag}`,
  );
}
