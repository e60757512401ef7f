import { Fleet } from '../fleet/fleet.js';
import { Dispatcher } from '../limit/dispatcher.js';
import { Observers } from '../observe/observers.js';
import type { Clock } from '../time/clock.js';
import { Timers } from '../time/timers.js';
import { newCallId } from './call-id.js';
import { Commons } from './commons.js';
import type { ExecutorSettings } from './executor-options.js';
import { Keys } from './keys.js';
import { Policies } from './policies.js';

/** The parts of one executor, which all its calls share. */
export class Runtime {
  readonly clock: Clock;
  readonly random: () => number;
  readonly timers: Timers;
  readonly fleet: Fleet | undefined;
  readonly dispatcher: Dispatcher;
  readonly observers = new Observers();
  readonly policies: Policies;
  readonly commons: Commons;
  readonly keys: Keys;
  inFlight = 0;
  closed = false;
  /** Set by `close`, and run when the last call has ended. */
  onDrained: (() => void) | undefined;

  /** @throws {PolicyError} if the document in code is bad. */
  constructor(settings: ExecutorSettings) {
    this.clock = settings.clock;
    this.random = settings.random;
    this.timers = new Timers(this.clock);
    const { store } = settings;
    this.fleet =
      store && new Fleet(store, newCallId(), this.timers, (event) => this.observers.hooks.emit(event));
    this.dispatcher = new Dispatcher(this.timers, this.fleet);
    this.policies = new Policies(settings, this.observers, this.timers);
    this.commons = new Commons(settings, this.dispatcher, this.observers);
    this.keys = new Keys(settings.maxKeys, this.policies, this.commons, this.observers);
    this.keys.configure(this.clock.now());
  }

  /** A call has ended, or its fallback has. */
  leave(): void {
    if (--this.inFlight === 0) this.onDrained?.();
  }
}
