/** A request as the script takes it, and its reply as the executor does. */
import type { StoreReply, StoreRequest } from 'leeway';

/** What a store says with every request. */
interface Envelope {
  /** Begins each key. */
  readonly root: string;
  readonly channel: string;
  readonly leaseMs: number;
  /** Tells this store's serial numbers from those of any other. */
  readonly sender: string;
}

const UNSAFE = /[^\w.:/@=-]/g;
/** JSON has no infinity. */
const finite = (number: number): number => Math.min(number, 1e300);

/** Text that is safe in a key, in JSON and in a terminal. Different ids stay different, even ill-formed ones. */
function escapeId(id: string): string {
  return id.replace(UNSAFE, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The id that a message on the channel stands for. */
export function unescapeId(text: string): string {
  return text.replace(/%([\da-f]{4})/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** @throws {TypeError} if a number is not one, since a script that fails halfway is not undone. */
export function encodeRequest(
  request: StoreRequest,
  { root, channel, leaseMs, sender }: Envelope,
  serial: number,
): { keys: string[]; args: string[] } {
  const member = escapeId(request.member);
  const keys = [`${root}members`, `${root}receipt:${member}`];
  const limits = request.limits.map(
    ({ id: rawId, kind, capacity, rate, held, refund, pauseMs, learnedPerSecond }) => {
      const id = escapeId(rawId);
      keys.push(`${root}limit:${id}`, `${root}log:${id}`);
      return {
        id,
        kind,
        capacity: finite(capacity),
        count: rate?.count,
        perMs: rate?.perMs,
        held,
        refund,
        pauseMs: pauseMs && finite(pauseMs),
        learned: learnedPerSecond && finite(learnedPerSecond),
      };
    },
  );
  const budgets = request.budgets.map(({ id, capacity, perSecond, change }) => {
    keys.push(`${root}budget:${escapeId(id)}`);
    return { capacity: finite(capacity), perSecond: finite(perSecond), change };
  });
  const circuits = request.circuits.map(({ id: rawId, set }) => {
    const id = escapeId(rawId);
    keys.push(`${root}circuit:${id}`);
    return { id, state: set?.state, cooldownMs: set && finite(set.cooldownMs) };
  });
  const { leaving, asks } = request;
  const body = JSON.stringify({
    member,
    sender,
    serial: `${serial}`,
    leaseMs,
    leaving,
    limits,
    asks,
    budgets,
    circuits,
  });
  const wrong = /"(\w+)":null/.exec(body);
  if (wrong !== null)
    throw new TypeError(`A "${wrong[1]}" in the request to the store is not a finite number.`);
  return { keys, args: [body, channel] };
}

type Grant = [granted: number] | [granted: number, limit: number, waitMs: number];
type Limit = [pausedMs: number, learners: number, learnedPerSecond: number];
type Circuit = [state: StoreReply['circuits'][number]['state'], cooldownMs: number, version: string];

/** The reply is one JSON list: the members, and then an item for each ask, limit, budget and circuit. */
export function decodeReply(reply: unknown, request: StoreRequest): StoreReply {
  // A client may be set to give buffers.
  const items = JSON.parse(String(reply)) as unknown[];
  let index = 0;
  return {
    members: items[index++] as number,
    asks: request.asks.map(() => {
      const grant = items[index++] as Grant;
      const granted = grant[0];
      return grant.length === 1 ? { granted } : { granted, blocked: { limit: grant[1], waitMs: grant[2] } };
    }),
    limits: request.limits.map(() => {
      const [pausedMs, learners, learnedPerSecond] = items[index++] as Limit;
      return { pausedMs, learners, learnedPerSecond };
    }),
    budgets: request.budgets.map(() => ({ tokens: items[index++] as number })),
    circuits: request.circuits.map(() => {
      const [state, cooldownMs, version] = items[index++] as Circuit;
      return { state, cooldownMs, version };
    }),
  };
}
