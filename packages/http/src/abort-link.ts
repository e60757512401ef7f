/**
 * An attempt's signal ends with its headers, and the caller's has to reach the body too. `AbortSignal.any` leaks on
 * a long-lived signal in Node 20, and `fetch` adds a listener for each request. Here a signal has one listener, and
 * a link lasts as long as its body can be read.
 */

interface Link {
  readonly controller: AbortController;
  /** A `Request` follows its own signal only while it is alive. */
  readonly owner: unknown;
}

/** The links of one signal. It holds them and the signal weakly, so that it keeps no response alive. */
class Watch extends Set<WeakRef<Link>> {
  readonly #signal: WeakRef<AbortSignal>;

  constructor(signal: AbortSignal) {
    super();
    this.#signal = new WeakRef(signal);
  }

  readonly listener = (): void => {
    const reason = this.#signal.deref()?.reason;
    for (const link of this) link.deref()?.controller.abort(reason);
  };

  drop(link: WeakRef<Link>): void {
    const signal = this.#signal.deref();
    if (!this.delete(link) || this.size > 0 || signal === undefined) return;
    watches.delete(signal);
    signal.removeEventListener('abort', this.listener);
  }
}

const watches = new WeakMap<AbortSignal, Watch>();
const linksOfBodies = new WeakMap<object, Link[]>();
let collected: FinalizationRegistry<readonly [Watch, WeakRef<Link>]> | undefined;

/** A controller that follows an attempt's signal. */
export function follow(signal: AbortSignal): AbortController {
  const controller = new AbortController();
  if (signal.aborted) controller.abort(signal.reason);
  else signal.addEventListener('abort', () => controller.abort(signal.reason));
  return controller;
}

/** Has `signal` abort `controller` for as long as anything can read `body`, and keeps `owner` alive that long. */
export function coverBody(
  body: object,
  signal: AbortSignal,
  controller: AbortController,
  owner: unknown,
): void {
  if (signal.aborted) {
    controller.abort(signal.reason);
    return;
  }
  let watch = watches.get(signal);
  if (watch === undefined) {
    watch = new Watch(signal);
    watches.set(signal, watch);
    signal.addEventListener('abort', watch.listener);
  }
  const link = { controller, owner };
  const weak = new WeakRef(link);
  watch.add(weak);
  // One such fetch may stand on another, and then a body has two.
  linksOfBodies.set(body, [...(linksOfBodies.get(body) ?? []), link]);
  collected ??= new FinalizationRegistry(([from, gone]) => from.drop(gone));
  collected.register(link, [watch, weak]);
}
