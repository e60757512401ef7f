import { type Duration, PolicyError, type PolicyProvider, type PolicySink } from 'leeway';
import { parsePolicies } from 'leeway/providers';
import { adapt, type Connection, type RedisClient } from './client.js';
import { checkNames, waitMs } from './options.js';
import { fromFields, policiesKey, READ } from './provider-format.js';

/** Options of `redisProvider`. */
export interface RedisProviderOptions {
  /** Goes before the key, and must be the publisher's. Default: `leeway`. */
  readonly prefix?: string | undefined;
  /** How often the revision is read, in case a message was missed. Default: 1s. */
  readonly interval?: Duration | undefined;
}

const CALLER = 'redisProvider';
/** Short of the 5 s that `ready()` waits, so that it has a reason to give. */
const READ_TIMEOUT_MS = 4000;

/**
 * Provides the document that `publishPolicies` stored, and each newer one as it is published. An outage, a
 * flush or an older revision leaves the last good one in force. Only `client` keeps the process alive.
 *
 * @throws {TypeError} if `client` or an option is bad.
 * @example createExecutor({ provider: redisProvider(client) })
 */
export function redisProvider(client: RedisClient, options: RedisProviderOptions = {}): PolicyProvider {
  checkNames(CALLER, options, ['prefix', 'interval']);
  const { prefix, interval = '1s' } = options;
  const connection = adapt(client, CALLER);
  const key = policiesKey(CALLER, prefix);
  const intervalMs = waitMs(CALLER, 'interval', interval);
  return {
    name: `redis:${key}`,
    watch(sink) {
      const reader = new Reader(connection, key, sink);
      const read = (): void => void reader.read();
      const timer = setInterval(read, intervalMs).unref();
      // A message only prompts a read, so their order and content do not matter.
      const unsubscribe = connection.subscribe(key, read, read);
      read();
      return () => {
        reader.stopped = true;
        clearInterval(timer);
        unsubscribe();
      };
    },
  };
}

class Reader {
  stopped = false;
  readonly #connection: Connection;
  readonly #key: string;
  readonly #sink: PolicySink;
  /** What Redis last held, good or bad: a revision, or `null` for no document. */
  #seen: string | null | undefined;
  #inForce = 0;
  #down = false;
  #reading = false;
  #wanted = false;

  constructor(connection: Connection, key: string, sink: PolicySink) {
    this.#connection = connection;
    this.#key = key;
    this.#sink = sink;
  }

  /** One read runs at a time, and those asked for meanwhile become one more. */
  async read(): Promise<void> {
    this.#wanted = true;
    if (this.#reading) return;
    this.#reading = true;
    while (this.#wanted && !this.stopped) {
      this.#wanted = false;
      await this.#readOnce();
    }
    this.#reading = false;
  }

  #readOnce(): Promise<void> {
    return new Promise((resolve) => {
      const fail = (error: unknown): void => {
        if (!this.#down) this.#report(error);
        this.#down = true;
        resolve();
      };
      const giveUp = () => fail(new Error(`Redis did not answer within ${READ_TIMEOUT_MS / 1000} s.`));
      const timer = setTimeout(giveUp, READ_TIMEOUT_MS).unref();
      // A late answer is still taken, or a large document on a slow link would never arrive.
      this.#connection
        .run(READ, [this.#key], [this.#seen ?? ''])
        .then((reply) => this.#take((reply as unknown[]).map(String)))
        .then(resolve, fail)
        .finally(() => clearTimeout(timer));
    });
  }

  #take([revision, encoding, text]: string[]): void {
    this.#down = false;
    const found = revision || null;
    if (this.stopped || found === this.#seen || (found !== null && text === undefined)) return;
    this.#seen = found;
    try {
      if (found === null) throw this.#problem('holds no document: store one with publishPolicies');
      const input = fromFields(encoding, text ?? '');
      if (input === undefined || !/^[1-9]\d{0,15}$/.test(found)) {
        throw this.#problem('was not written by publishPolicies: delete it and publish again');
      }
      if (Number(found) === this.#inForce) return;
      if (Number(found) < this.#inForce) {
        throw this.#problem(`has gone back to revision ${found} from ${this.#inForce}: publish again`);
      }
      const document = parsePolicies(input, { file: this.#key });
      if (this.#sink.update(document, found) === undefined) this.#inForce = Number(found);
    } catch (error) {
      this.#report(error);
    }
  }

  #problem(what: string): PolicyError {
    return new PolicyError([{ path: '', file: this.#key, message: `this Redis key ${what}` }]);
  }

  #report(error: unknown): void {
    try {
      if (!this.stopped) this.#sink.error(error);
    } catch {
      // There is nobody left to tell, and the key must still be followed.
    }
  }
}
