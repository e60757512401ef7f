/** One listener for each signal, however many calls share it: Node warns at eleven, and searches its list. */

interface Abortable {
  abort(): void;
}

class Watch extends Set<Abortable> {
  readonly listener = (): void => {
    for (const target of this) target.abort();
  };
}

const watches = new WeakMap<AbortSignal, Watch>();

/** Aborts `target` when `signal` does, until `unwatchAbort`. A signal that has aborted already does nothing. */
export function watchAbort(signal: AbortSignal, target: Abortable): void {
  let watch = watches.get(signal);
  if (watch === undefined) {
    watch = new Watch();
    watches.set(signal, watch);
    signal.addEventListener('abort', watch.listener);
  }
  watch.add(target);
}

/** Undoes `watchAbort`. The signal's listener goes with its last target. */
export function unwatchAbort(signal: AbortSignal, target: Abortable): void {
  const watch = watches.get(signal);
  if (!watch?.delete(target) || watch.size > 0) return;
  watches.delete(signal);
  signal.removeEventListener('abort', watch.listener);
}
