import type { Socket } from 'node:net';

/** Joins two sockets until both have closed. Once one side has ended, the other may be silent for `stallMs`. */
export function splice(client: Socket, server: Socket, stallMs: number, done: () => void): void {
  const cut = (): void => {
    client.destroy();
    server.destroy();
  };
  let open = 2;
  for (const [from, to] of [
    [client, server],
    [server, client],
  ] as const) {
    const closed = (): void => {
      // After an orderly close, what is on its way to the other side still arrives.
      if (from.readableEnded && !from.errored) to.setTimeout(stallMs).destroySoon();
      else to.destroy();
      if (--open === 0) done();
    };
    from.allowHalfOpen = true;
    from.setTimeout(0).setKeepAlive(true, 60_000).on('timeout', cut);
    from.on('end', () => to.setTimeout(stallMs));
    if (from.closed) queueMicrotask(closed);
    else from.once('close', closed).pipe(to);
  }
}
