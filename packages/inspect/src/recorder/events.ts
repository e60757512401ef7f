import { describeEvent, type ExecutorEvent } from 'leeway';

/** Something that happened to an executor. */
export interface RecordedEvent {
  /** Epoch milliseconds. */
  readonly at: number;
  /** The `type` of the `ExecutorEvent`. */
  readonly type: string;
  /** One line, with secrets masked. A rejected document's problems are separated by ` | `. */
  readonly text: string;
}

const KEPT_OF_EACH_TYPE = 50;
const LONGEST_TEXT = 100_000;

/** Each type has its own room, so that no flood of one pushes out another. */
export class RecentEvents {
  readonly #byType = new Map<string, { readonly order: number; readonly event: RecordedEvent }[]>();
  #count = 0;

  add(event: ExecutorEvent, at: number): void {
    const whole = describeEvent(event);
    // A slice alone would keep the whole text alive.
    const text = whole.length > LONGEST_TEXT ? structuredClone(`${whole.slice(0, LONGEST_TEXT)}…`) : whole;
    const kept = this.#byType.get(event.type) ?? [];
    this.#byType.set(event.type, kept);
    if (kept.length === KEPT_OF_EACH_TYPE) kept.shift();
    kept.push({ order: this.#count++, event: { at, type: event.type, text } });
  }

  read(): RecordedEvent[] {
    return [...this.#byType.values()]
      .flat()
      .sort((a, b) => b.order - a.order)
      .map(({ event }) => event);
  }
}
