/**
 * A primary that is demoted keeps its connections, so a client can stay on it for good while its address has moved
 * to the new one. The client is the user's, and reconnecting it could send their commands twice. So scripts that the
 * replica refuses go to the same address on a connection of Leeway's own.
 */
import type { Driver, Duplicate, Send } from './drivers.js';
import { ReplicaError, runScript, type Script } from './script.js';

const LOOK_EVERY_MS = 100;
/** A store speaks each second, so a connection with no answer for this long is dead or no longer needed. */
const UNANSWERED_MS = 5000;

type Run = (script: Script, keys: readonly string[], args: readonly string[]) => Promise<unknown>;

/** Connects on first use, and again after any failure. `undefined` on Cluster, whose clients find a new primary. */
export function detour(driver: Driver): Run | undefined {
  const { send } = driver;
  if (send === undefined) return undefined;
  let current: Detour | undefined;
  return (script, keys, args) => {
    if (current === undefined || current.closed) current = new Detour(driver, send);
    return current.run(script, keys, args);
  };
}

class Detour {
  closed = false;
  readonly #connected: Promise<Duplicate>;
  readonly #timer: NodeJS.Timeout;
  #duplicate: Duplicate | undefined;
  #answeredMs = performance.now();

  constructor(driver: Driver, send: Send) {
    this.#connected = this.#connect(driver, send);
    this.#timer = setInterval(() => {
      const isOver = driver.state() === 'closed' || this.#duplicate?.isLost();
      if (isOver || performance.now() - this.#answeredMs > UNANSWERED_MS) this.#close();
    }, LOOK_EVERY_MS).unref();
  }

  async run(script: Script, keys: readonly string[], args: readonly string[]): Promise<unknown> {
    try {
      const reply = await runScript((await this.#connected).evaluate, script, keys, args);
      this.#answeredMs = performance.now();
      return reply;
    } catch (error) {
      this.#close();
      throw error;
    }
  }

  async #connect(driver: Driver, send: Send): Promise<Duplicate> {
    const duplicate = await driver.duplicate();
    this.#duplicate = duplicate;
    await duplicate.connect().catch(() => {
      // The client's own error may hold its password.
      throw new ReplicaError();
    });
    // A copy knows nothing of a `select`, and another database would be another fleet.
    const [wanted, given] = await Promise.all([databaseOf(send), databaseOf(duplicate.send)]);
    if (wanted !== undefined && wanted !== given) await duplicate.send('SELECT', wanted);
    return duplicate;
  }

  #close(): void {
    this.closed = true;
    clearInterval(this.#timer);
    this.#duplicate?.close();
  }
}

/** `undefined` where an ACL or an old server refuses to say. */
async function databaseOf(send: Send): Promise<string | undefined> {
  const info = await send('CLIENT', 'INFO').catch(() => '');
  return / db=(\d+)/.exec(String(info))?.[1];
}
