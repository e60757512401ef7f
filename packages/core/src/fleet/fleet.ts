/**
 * An executor's link to its store. One exchange is on its way at a time, and whatever comes up meanwhile goes in
 * the next. So a lone caller waits for nobody, a crowd shares a round trip, and an outage builds no backlog.
 */
import { guarded } from '../error/guarded.js';
import type { ExecutorEvent } from '../observe/events.js';
import type { StoreSnapshot } from '../observe/snapshot.js';
import { CallbackAlarm, type Timers } from '../time/timers.js';
import { Exchange, type Shared } from './exchange.js';
import type { Store, StoreReply } from './store.js';

const HEARTBEAT_MS = 1000;
/** An exchange that no call waits for may take this long. The first also has to connect. */
const FIRST_CONTACT_MS = 1000;
/** Keeps a heartbeat over many keys from holding up the store. The rest go in the next exchange. */
const MOST_PER_EXCHANGE = 200;
/** How long a change to a budget waits for company. */
const GATHER_MS = 100;
/** In an outage, an exchange that has had no answer for this long is given up, and another tries. */
const GIVE_UP_MS = 5000;
/** After an outage, the other members may take this long to be counted again. */
const REGROUP_MS = GIVE_UP_MS + 2 * HEARTBEAT_MS;
/** Callers that have just been answered come back within a few microtasks, and can then share the next trip. */
const GATHER_MICROTASKS = 8;

const resolved = Promise.resolve();

/** An alarm that ends when the fleet closes. */
export class FleetAlarm extends CallbackAlarm {}

/** This executor as a member: it sends the exchanges, and knows whether the store is down. */
export class Fleet {
  readonly store: Store;
  readonly timers: Timers;
  down = false;
  /** How many there have been. */
  outages = 0;
  /** As last heard. */
  members = 1;
  /** Settles when the store has first answered or failed to. */
  #contact: Promise<void> | undefined;
  readonly #member: string;
  readonly #emit: (event: ExecutorEvent) => void;
  /** What has something to say. */
  readonly #due = new Set<Shared>();
  /** Those of them that should not wait for a heartbeat's turn. */
  readonly #pressing = new Set<Shared>();
  /** What is in use, by id. It takes part in each heartbeat until it says that it is idle. */
  readonly #active = new Map<string, Shared>();
  readonly #heartbeat = new FleetAlarm((nowMs) => this.#beat(nowMs));
  readonly #gather = new FleetAlarm(() => this.#sendSoon());
  readonly #deadline = new FleetAlarm((nowMs) => this.#overdue(nowMs));
  #current: Exchange | undefined;
  #answered: Promise<void> = resolved;
  #sending = false;
  #urgent = false;
  #excused = false;
  #unwatch: (() => void) | undefined;
  #closed = false;
  #regroupedMs = -Infinity;

  constructor(store: Store, member: string, timers: Timers, emit: (event: ExecutorEvent) => void) {
    this.store = store;
    this.#member = member;
    this.timers = timers;
    this.#emit = emit;
  }

  get joined(): boolean {
    return this.#contact !== undefined;
  }

  async ready(): Promise<void> {
    if (this.#contact !== undefined) await this.timers.within(this.#contact, FIRST_CONTACT_MS);
  }

  /** A call is waiting for the store, so the exchange that is on its way gets no more than the usual time. */
  hurry(nowMs: number): void {
    const dueMs = nowMs + this.store.timeoutMs;
    if (this.#deadline.heapIndex >= 0 && this.#deadline.dueMs > dueMs) this.timers.set(this.#deadline, dueMs);
  }

  /** Joins the fleet, once something is shared. */
  join(): void {
    if (this.#contact !== undefined || this.#closed) return;
    const listener = (id: string): void => this.#active.get(id)?.nudge();
    this.#unwatch = guarded(
      () => this.store.watch?.(listener),
      () => {},
    );
    this.timers.set(this.#heartbeat, this.timers.clock.now() + HEARTBEAT_MS);
    this.#contact = resolved.then(() => this.#send());
  }

  /** Has `shared` take part in heartbeats and hear news, until it is idle. */
  keep(shared: Shared): void {
    if (!shared.retired) this.#active.set(shared.id, shared);
  }

  /** Has `shared` take part in the next exchange, and starts one at once or else shortly. */
  mark(shared: Shared, urgent: boolean): void {
    if (!this.#due.has(shared)) {
      this.#due.add(shared);
      this.keep(shared);
    }
    if (this.down || this.#closed) return;
    if (urgent) {
      this.#pressing.add(shared);
      this.#sendSoon();
    } else if (this.#gather.heapIndex < 0) this.timers.set(this.#gather, this.timers.clock.now() + GATHER_MS);
  }

  snapshot(): StoreSnapshot {
    return { up: !this.down, members: this.members };
  }

  /** Gives back what this member holds, unless the store is too slow to hear of it. */
  async close(): Promise<void> {
    this.#closed = true;
    if (this.#contact === undefined) return;
    guarded(
      () => this.#unwatch?.(),
      () => {},
    );
    this.timers.clear(this.#heartbeat);
    this.timers.clear(this.#gather);
    // What is due may not fit in one exchange, and whatever is left out would hold its slots for a lease.
    // One more is allowed for grants that are still on their way, and have to go back.
    let left = this.down ? 0 : Math.ceil(this.#due.size / MOST_PER_EXCHANGE) + 1;
    while (left > 0 && (await this.#sayGoodbye()) && this.#due.size > 0) left--;
    for (const alarm of [...this.timers.alarms]) if (alarm instanceof FleetAlarm) this.timers.clear(alarm);
    this.#current = undefined;
  }

  /** Sends one of the last exchanges, and gives whether it ended in time. */
  async #sayGoodbye(): Promise<boolean> {
    let inTime = true;
    let ended = false;
    const goodbye = this.#answered.then(async () => {
      if (inTime) await this.#send();
      ended = true;
    });
    await this.timers.within(goodbye, 2 * this.store.timeoutMs);
    inTime = false;
    return ended;
  }

  #beat(nowMs: number): void {
    this.timers.set(this.#heartbeat, nowMs + HEARTBEAT_MS);
    for (const [id, shared] of this.#active) {
      if (!shared.retired && !shared.isIdle(nowMs)) this.#due.add(shared);
      else if (this.down || !this.#due.has(shared)) {
        this.#active.delete(id);
        this.#due.delete(shared);
        this.#pressing.delete(shared);
      }
    }
    if (this.#current !== undefined && this.down && nowMs - this.#current.sentMs >= GIVE_UP_MS)
      this.#current = undefined;
    this.#sendSoon();
  }

  #sendSoon(): void {
    this.#urgent = true;
    if (this.#sending || this.#current !== undefined) return;
    this.#sending = true;
    let left = GATHER_MICROTASKS;
    const hop = (): void => {
      if (--left > 0) resolved.then(hop);
      else {
        this.#sending = false;
        if (!this.#closed) this.#send();
      }
    };
    resolved.then(hop);
  }

  #send(): Promise<void> {
    if (this.#current !== undefined) return this.#answered;
    const nowMs = this.timers.clock.now();
    const exchange = new Exchange(this.#member, nowMs, this.#closed);
    this.#current = exchange;
    this.#urgent = this.#excused = false;
    this.timers.clear(this.#gather);
    // In an outage the request is empty, so that nothing is replayed when a stuck connection comes back.
    if (!this.down) {
      this.#fill(exchange);
      const awaited = exchange.request.asks.length > 0 || this.#pressing.size > 0;
      this.timers.set(this.#deadline, nowMs + Math.max(this.store.timeoutMs, awaited ? 0 : FIRST_CONTACT_MS));
    }
    this.#answered = new Promise<StoreReply>((resolve) => resolve(this.store.exchange(exchange.request)))
      .then((reply) => this.#receive(exchange, reply))
      .catch((error: unknown) => this.#fail(exchange, error));
    return this.#answered;
  }

  #fill(exchange: Exchange): void {
    const chosen: Shared[] = [];
    for (const source of [this.#pressing, this.#due]) {
      for (const shared of source) {
        if (chosen.length === MOST_PER_EXCHANGE) break;
        this.#pressing.delete(shared);
        this.#due.delete(shared);
        chosen.push(shared);
      }
    }
    this.#urgent = this.#due.size > 0;
    for (const shared of chosen) shared.speak(exchange);
  }

  #receive(exchange: Exchange, reply: StoreReply): void {
    if (this.#current !== exchange) return;
    exchange.check(reply);
    const nowMs = this.timers.clock.now();
    this.timers.clear(this.#deadline);
    this.#current = undefined;
    if (!this.down) {
      this.members = Math.max(nowMs < this.#regroupedMs ? this.members : 1, reply.members);
      exchange.deliver(reply, nowMs);
    } else if (nowMs - exchange.sentMs <= this.store.timeoutMs) this.#turn(false, { type: 'store_up' });
    // A late answer shows that the store is there, but only a timely one that calls can wait for it.
    else this.#urgent = true;
    if (this.#urgent) this.#sendSoon();
  }

  #overdue(nowMs: number): void {
    // Timers run before I/O, so after this process has been busy the answer may be waiting unread.
    if (!this.#excused) {
      this.#excused = true;
      this.timers.set(this.#deadline, nowMs + 2);
    } else
      this.#beginOutage(
        new Error(`The store gave no answer for ${Math.round(nowMs - (this.#current?.sentMs ?? nowMs))} ms.`),
      );
  }

  #fail(exchange: Exchange, error: unknown): void {
    if (this.#current !== exchange) return;
    this.timers.clear(this.#deadline);
    this.#current = undefined;
    this.#beginOutage(error);
  }

  #beginOutage(error: unknown): void {
    if (!this.down && !this.#closed)
      this.#turn(true, { type: 'store_down', onOutage: this.store.onOutage, error });
  }

  #turn(down: boolean, event: ExecutorEvent): void {
    this.down = down;
    if (down) this.outages++;
    else this.#regroupedMs = this.timers.clock.now() + REGROUP_MS;
    for (const shared of [...this.#active.values()]) shared.nudge();
    this.#emit(event);
  }
}
