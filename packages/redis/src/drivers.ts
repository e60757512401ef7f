/** All that differs between ioredis and node-redis. */

/** Runs a script by its source or its SHA. The client's `keyPrefix` goes before each key. */
export type Evaluate = (
  command: 'eval' | 'evalsha',
  script: string,
  keys: readonly string[],
  args: readonly string[],
) => Promise<unknown>;

/** Sends a command that has no key. */
export type Send = (command: string, ...args: string[]) => Promise<unknown>;

/** A client, in the few words that Leeway needs. */
export interface Driver {
  readonly keyPrefix: string;
  state(): 'ready' | 'connecting' | 'closed';
  /** Has a lazy client connect, as its first command would. */
  wake(): void;
  readonly evaluate: Evaluate;
  /** Absent on Cluster, where a command without a key has no one server to go to. */
  readonly send?: Send | undefined;
  /** On Cluster it goes to one node, since every node hears every message. */
  duplicate(): Promise<Duplicate>;
}

/** A connection of Leeway's own. It never reconnects, because a client's retry timer holds the process. */
export interface Duplicate {
  connect(): Promise<unknown>;
  readonly evaluate: Evaluate;
  readonly send: Send;
  listen(channel: string, onMessage: (message: string) => void): Promise<unknown>;
  isLost(): boolean;
  ping(): Promise<unknown>;
  close(): void;
}

interface IoRedis {
  readonly status: string;
  readonly options?: { readonly keyPrefix?: string };
  readonly stream?: { unref(): void };
  call(command: string, args: string[]): Promise<unknown>;
  connect(): Promise<unknown>;
  disconnect(): void;
  duplicate(options: object): IoRedis;
  nodes?(): IoRedis[];
  on(event: string, listener: (channel: string, message: string) => void): unknown;
  ping(): Promise<unknown>;
  subscribe(channel: string): Promise<unknown>;
}

interface NodeRedisOptions {
  readonly keyPrefix?: unknown;
  readonly socket?: object;
}

interface NodeRedis {
  readonly isOpen: boolean;
  readonly isReady: boolean;
  readonly options?: NodeRedisOptions;
  connect(): Promise<unknown>;
  destroy(): void;
  duplicate(options: object): NodeRedis;
  on(event: string, listener: () => void): unknown;
  ping(): Promise<unknown>;
  sendCommand(args: string[]): Promise<unknown>;
  subscribe(channel: string, listener: (message: string) => void): Promise<unknown>;
  unref(): void;
}

interface NodeRedisCluster {
  readonly isOpen: boolean;
  /** Version 5 lacks it. */
  readonly isReady?: boolean;
  readonly _options?: NodeRedisOptions;
  readonly masters: readonly unknown[];
  nodeClient(node: unknown): NodeRedis | Promise<NodeRedis>;
  sendCommand(key: string | undefined, readonly: boolean, args: string[], options: object): Promise<unknown>;
}

/** A cluster is ready even when one node is not, and this drops what waits in that node's offline queue. */
const UNLESS_UNSENT = { timeout: 1000 };

/** A Cluster of version 5 that has been disconnected can stay at `close` for good. */
const IOREDIS_CLOSED = ['disconnecting', 'close', 'end'];

const ignore = (): void => {};

/** `undefined` if it is no client that Leeway knows. */
export function driverOf(client: unknown): Driver | undefined {
  if (typeof client !== 'object' || client === null) return undefined;
  const shape = client as Record<string, unknown>;
  const has = (...methods: string[]): boolean => methods.every((name) => typeof shape[name] === 'function');
  if (typeof shape.status === 'string' && has('call', 'duplicate')) return ioredis(client as IoRedis);
  if (typeof shape.isOpen !== 'boolean' || !has('sendCommand', 'duplicate')) return undefined;
  if (has('nodeClient')) return nodeRedisCluster(client as NodeRedisCluster);
  return has('unref') ? nodeRedis(client as NodeRedis) : undefined;
}

function ioredis(client: IoRedis): Driver {
  const { evaluate, send } = ioredisCommands(client);
  return {
    keyPrefix: String(client.options?.keyPrefix ?? ''),
    state() {
      if (client.status === 'ready') return 'ready';
      return IOREDIS_CLOSED.includes(client.status) ? 'closed' : 'connecting';
    },
    wake() {
      if (client.status === 'wait') client.connect().catch(ignore);
    },
    evaluate,
    send: client.nodes === undefined ? send : undefined,
    async duplicate() {
      const copy = (client.nodes === undefined ? client : anyOf(client.nodes())).duplicate({
        lazyConnect: true,
        retryStrategy: null,
        sentinelRetryStrategy: () => null,
        enableOfflineQueue: true,
        disconnectTimeout: 0,
      });
      copy.on('error', ignore);
      copy.on('connect', () => copy.stream?.unref());
      return {
        ...ioredisCommands(copy),
        connect: () => copy.connect(),
        listen(channel, onMessage) {
          copy.on('message', (_, message) => onMessage(message));
          return copy.subscribe(channel);
        },
        isLost: () => copy.status === 'end',
        ping: () => copy.ping(),
        close: () => copy.disconnect(),
      };
    },
  };
}

function ioredisCommands(client: IoRedis): { evaluate: Evaluate; send: Send } {
  const call = (command: string, args: string[]) => client.call(command, args).catch(throwWithoutCommand);
  return {
    evaluate: (command, script, keys, args) => call(command, [script, `${keys.length}`, ...keys, ...args]),
    send: (command, ...args) => call(command, args),
  };
}

/** ioredis puts the failed command on its error, and fails waiting commands with the error of a login. */
function throwWithoutCommand(error: unknown): never {
  if (!(error instanceof Error && 'command' in error)) throw error;
  throw Object.assign(new Error(error.message), { name: error.name });
}

function nodeRedis(client: NodeRedis): Driver {
  const keyPrefix = String(client.options?.keyPrefix ?? '');
  return {
    keyPrefix,
    state: () => (!client.isOpen ? 'closed' : client.isReady ? 'ready' : 'connecting'),
    wake: ignore,
    ...nodeRedisCommands(client, keyPrefix),
    duplicate: async () => nodeRedisDuplicate(client, keyPrefix),
  };
}

function nodeRedisCommands(client: NodeRedis, keyPrefix: string): { evaluate: Evaluate; send: Send } {
  return {
    evaluate: (command, script, keys, args) =>
      client.sendCommand([command, script, `${keys.length}`, ...keys.map((key) => keyPrefix + key), ...args]),
    send: (...words) => client.sendCommand(words),
  };
}

function nodeRedisCluster(cluster: NodeRedisCluster): Driver {
  const keyPrefix = String(cluster._options?.keyPrefix ?? '');
  return {
    keyPrefix,
    state() {
      if (!cluster.isOpen) return 'closed';
      return (cluster.isReady ?? cluster.masters.length > 0) ? 'ready' : 'connecting';
    },
    wake: ignore,
    evaluate(command, script, keys, args) {
      const names = keys.map((key) => keyPrefix + key);
      const words = [command, script, `${keys.length}`, ...names, ...args];
      return cluster.sendCommand(names[0], false, words, UNLESS_UNSENT);
    },
    duplicate: async () => nodeRedisDuplicate(await cluster.nodeClient(anyOf(cluster.masters)), keyPrefix),
  };
}

function nodeRedisDuplicate(client: NodeRedis, keyPrefix: string): Duplicate {
  const copy = client.duplicate({
    socket: { ...client.options?.socket, reconnectStrategy: false },
    pingInterval: 0,
    clientSideCache: undefined,
  });
  copy.on('error', ignore);
  copy.unref();
  return {
    ...nodeRedisCommands(copy, keyPrefix),
    connect: () => copy.connect(),
    listen: (channel, onMessage) => copy.subscribe(channel, (message) => onMessage(message)),
    isLost: () => !copy.isOpen,
    ping: () => copy.ping(),
    // It throws if the connection has closed already.
    close: () => void (copy.isOpen && copy.destroy()),
  };
}

function anyOf<T>(nodes: readonly T[]): T {
  const node = nodes[Math.floor(Math.random() * nodes.length)];
  if (node === undefined) throw new Error('The Redis Cluster client knows of no node.');
  return node;
}
