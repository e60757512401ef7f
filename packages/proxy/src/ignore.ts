/** The listener for an event that needs no answer, such as the `error` of a socket whose `close` follows. */
export function ignore(): void {}
