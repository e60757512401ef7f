import { AsyncLocalStorage } from 'node:async_hooks';
import { type Timeline, tapCalls } from 'leeway';
import { refuse } from './options.js';

/** How the function ended, and the calls that began and ended beneath it, in the order that they began. */
export type RecordedTimelines<T> = (
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly error: unknown }
) & { readonly timelines: Timeline[] };

interface Recording {
  open: boolean;
  /** A call takes its place when it begins, and fills it when it ends. */
  readonly places: { timeline?: Timeline }[];
}

let storage: AsyncLocalStorage<readonly Recording[]> | undefined;
let openCount = 0;
let untap: (() => void) | undefined;

/**
 * Runs `fn` and collects the timelines of all calls made beneath it, however deep and on any executor. Like
 * `doResult`, it gives what `fn` throws as `error`, so that the timelines are there then too. A call that is
 * still running when `fn` settles is left out.
 *
 * @example
 * const outcome = await recordTimelines(() => checkout(order));
 * for (const timeline of outcome.timelines) console.log(formatTimeline(timeline));
 * if (!outcome.ok) throw outcome.error;
 */
export async function recordTimelines<T>(fn: () => T): Promise<RecordedTimelines<Awaited<T>>> {
  if (typeof fn !== 'function') refuse('recordTimelines()', 'its argument', 'a function', fn);
  storage ??= new AsyncLocalStorage();
  if (openCount++ === 0) untap = tapCalls(tap);
  const recording: Recording = { open: true, places: [] };
  const timelines = () => recording.places.flatMap(({ timeline }) => timeline ?? []);
  try {
    // Resolved inside, because a lazy thenable such as a query builder does its work in `then`.
    const value = await storage.run([...openHere(), recording], () => Promise.resolve(fn()));
    return { ok: true, value, timelines: timelines() };
  } catch (error) {
    return { ok: false, error, timelines: timelines() };
  } finally {
    // A socket or timer that was made beneath `fn` keeps the recording alive.
    recording.open = false;
    recording.places.length = 0;
    if (--openCount === 0) {
      untap?.();
      // While a storage is enabled, every promise in the process pays for it.
      storage.disable();
    }
  }
}

function openHere(): Recording[] {
  return storage?.getStore()?.filter(({ open }) => open) ?? [];
}

function tap(): ((timeline: Timeline) => void) | undefined {
  const recordings = openHere();
  if (recordings.length === 0) return undefined;
  const place: Recording['places'][number] = {};
  for (const { places } of recordings) places.push(place);
  return (timeline) => {
    place.timeline = timeline;
  };
}
