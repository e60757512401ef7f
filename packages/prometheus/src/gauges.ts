import { labelValues, printable, redact, type Snapshot } from 'leeway';
import type { Aggregator, Family, Sample } from './family.js';

interface Source {
  snapshot(): Snapshot;
}

type Reading = readonly [labels: Record<string, string>, value: number | undefined];

const CIRCUIT_STATES = ['closed', 'open', 'half_open', 'isolated'] as const;
const JOINS = { sum: (a: number, b: number) => a + b, max: Math.max, min: Math.min };

/** The gauges, read from the attached executors' snapshots at collection and combined. */
export class Gauges {
  readonly #keyLabel: (key: string) => string;
  /** Weak, so that a registry does not keep alive an executor that was dropped without `close()`. */
  readonly #sources = new Set<WeakRef<Source>>();
  readonly #collected = new FinalizationRegistry<WeakRef<Source>>((ref) => this.#sources.delete(ref));

  constructor(keyLabel: (key: string) => string) {
    this.#keyLabel = keyLabel;
  }

  /** Reads `source` until the returned function is called, or is itself dropped. */
  attach(source: Source): () => void {
    const attachment = { source, ref: new WeakRef(source) };
    this.#sources.add(attachment.ref);
    this.#collected.register(source, attachment.ref, attachment);
    return () => {
      this.#sources.delete(attachment.ref);
      this.#collected.unregister(attachment);
    };
  }

  families(): Family[] {
    const keyLabel = this.#keyLabel;
    const budgetLabel = labelValues(1000);
    const limitLabel = labelValues(1000);
    return [
      this.#gauge('budget_tokens', 'Retries that a budget could pay for now.', ({ budgets }) =>
        budgets.map(({ name, tokens }) => [{ budget: budgetLabel(name) }, tokens]),
      ),
      this.#gauge('queue_depth', 'Calls waiting for a limit.', ({ keys }) =>
        keys.map(({ key, queued }) => [{ key: keyLabel(key) }, queued]),
      ),
      this.#gauge('calls_in_flight', 'Calls that have begun and not ended.', ({ keys }) =>
        keys.map(({ key, inFlight }) => [{ key: keyLabel(key) }, inFlight]),
      ),
      this.#gauge('limit_rate_per_second', 'The rate that a limit allows now.', ({ limits }) =>
        limits.map(({ name, ratePerSecond }) => [{ limit: limitLabel(name) }, ratePerSecond]),
      ),
      this.#gauge('limit_concurrency', 'The attempts that a limit allows at once now.', ({ limits }) =>
        limits.map(({ name, concurrency }) => [{ limit: limitLabel(name) }, concurrency]),
      ),
      this.#gauge('limit_slots_in_use', 'The slots of a concurrency limit that are taken.', ({ limits }) =>
        limits.map(({ name, inUse }) => [{ limit: limitLabel(name) }, inUse]),
      ),
      this.#gauge('circuit_state', 'Executors whose circuit is in this state.', ({ keys }) =>
        keys.flatMap(({ key, circuit }) =>
          circuit
            ? CIRCUIT_STATES.map(
                (state): Reading => [{ key: keyLabel(key), state }, Number(state === circuit.state)],
              )
            : [],
        ),
      ),
      this.#gauge(
        'hedge_delay_seconds',
        'How long an attempt now runs before it is hedged.',
        ({ keys }) =>
          keys.map(({ key, hedgeAfterMs }) => [{ key: keyLabel(key) }, hedgeAfterMs && hedgeAfterMs / 1000]),
        'max',
      ),
      this.#gauge(
        'canary_percent',
        'The share of calls that run under a canary, from 0 to 100.',
        ({ keys }) => keys.map(({ key, canaryPercent }) => [{ key: keyLabel(key) }, canaryPercent]),
        'max',
      ),
      this.#gauge('chaos_enabled', 'Executors that are injecting faults.', ({ keys }) =>
        keys.map(({ key, chaos }) => [{ key: keyLabel(key) }, chaos && 1]),
      ),
      this.#gauge(
        'store_up',
        'Whether every executor that shares something has its store.',
        ({ store }) => [[{}, store && Number(store.up)]],
        'min',
      ),
      this.#gauge(
        'store_members',
        'Executors that were using the store when it last answered.',
        ({ store }) => [[{}, store?.members]],
        'max',
      ),
      this.#gauge(
        'policy_info',
        'Executors that have this revision of the policies in force.',
        ({ policy }) => [
          [{ source: printable(redact(policy.source)), revision: printable(redact(policy.revision)) }, 1],
        ],
      ),
    ];
  }

  #gauge(
    name: string,
    help: string,
    read: (snapshot: Snapshot) => Reading[],
    aggregator: Aggregator = 'sum',
  ): Family {
    return {
      name,
      help,
      type: 'gauge',
      aggregator,
      samples: () => combine(this.#snapshots().flatMap(read), aggregator),
    };
  }

  #snapshots(): Snapshot[] {
    const sources = new Set(Array.from(this.#sources, (ref) => ref.deref()));
    return [...sources].flatMap((source) => source?.snapshot() ?? []);
  }
}

function combine(readings: readonly Reading[], aggregator: Aggregator): Sample[] {
  const sums = new Map<string, Sample>();
  for (const [labels, value] of readings) {
    if (value === undefined) continue;
    const id = JSON.stringify(labels);
    const earlier = sums.get(id)?.value;
    sums.set(id, { labels, value: earlier === undefined ? value : JOINS[aggregator](value, earlier) });
  }
  return [...sums.values()];
}
