import { type Duration, parseDuration, type Store } from 'leeway';

/** Options of `redisStore`. */
export interface RedisStoreOptions {
  /** Executors share what is under the same prefix. It is the hash tag of every key. Default: `leeway`. */
  readonly prefix?: string | undefined;
  /** How long Redis may be silent before an outage begins. Default: `100ms`. */
  readonly timeout?: Duration | undefined;
  /**
   * What shared limits do in an outage: keep to this process's share of the last known fleet, let everything go,
   * or refuse it. Default: `local`.
   */
  readonly onOutage?: 'local' | 'allow' | 'deny' | undefined;
  /** How long the slots of a process that has died stay taken. At least `2s`. Default: `10s`. */
  readonly lease?: Duration | undefined;
}

/** The options, checked and with their defaults. */
interface StoreSettings extends Pick<Store, 'timeoutMs' | 'onOutage'> {
  /** Begins each key. */
  readonly root: string;
  readonly leaseMs: number;
}

const NAMES = ['prefix', 'timeout', 'onOutage', 'lease'];
const ON_OUTAGE = ['local', 'allow', 'deny'];
/** Leases are renewed once a second, so a shorter one could lapse under a holder that is alive. */
const SHORTEST_LEASE_MS = 2000;

/** @throws {TypeError} that lists everything that is wrong. */
export function readStoreOptions(options: RedisStoreOptions, keyPrefix: string): StoreSettings {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new TypeError('redisStore: the options must be an object, such as { prefix: "billing" }.');
  const { prefix = 'leeway', timeout = 100, onOutage = 'local', lease = 10_000 } = options;
  const timeoutMs = parseDuration(timeout) ?? 0;
  const leaseMs = parseDuration(lease) ?? 0;
  const problems = Object.keys(options)
    .filter((name) => !NAMES.includes(name))
    .map((name) => `${show(name)} is not an option. The options are ${NAMES.join(', ')}.`);
  if (typeof prefix !== 'string' || prefix === '')
    problems.push(`prefix must be text that is not empty, but is ${show(prefix)}.`);
  else if (/^[^{]*\{\}/.test(`${keyPrefix}{${prefix}}`)) {
    problems.push(
      `the client's keyPrefix ${show(keyPrefix)} and the prefix ${show(prefix)} make an empty hash tag, "{}", ` +
        'which would scatter the keys over a Cluster. Take those braces out.',
    );
  }
  if (timeoutMs === 0)
    problems.push(`timeout must be a duration above 0, such as "100ms", but is ${show(timeout)}.`);
  if (!ON_OUTAGE.includes(onOutage))
    problems.push(`onOutage must be "local", "allow" or "deny", but is ${show(onOutage)}.`);
  if (leaseMs < SHORTEST_LEASE_MS)
    problems.push(
      `lease must be a duration of at least "2s", as it is renewed each second, but is ${show(lease)}.`,
    );
  if (problems.length > 0)
    throw new TypeError(problems.map((problem) => `redisStore: ${problem}`).join('\n'));
  return { root: `{${prefix}}:v1:`, timeoutMs, onOutage, leaseMs };
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return Object(value) === value ? `of type ${typeof value}` : String(value);
}
