import type { MeterProvider } from '@opentelemetry/api';
import { labelValues, printable, redact, type Snapshot } from 'leeway';

interface Source {
  snapshot(): Snapshot;
}

interface Attachment {
  readonly source: Source;
  readonly provider: () => MeterProvider;
}

type Reading = readonly [attributes: Record<string, string>, value: number | undefined];
type Sums = Map<string, { attributes: Record<string, string>; value: number }>;

const CIRCUIT_STATES = ['closed', 'open', 'half_open', 'isolated'] as const;

/** Weak, so that an executor that was dropped without `close()` is not kept alive. */
const attachments = new Set<WeakRef<Attachment>>();
const collected = new FinalizationRegistry<WeakRef<Attachment>>((ref) => attachments.delete(ref));

/** Adds `source` to a provider's gauges until the returned function is called, or is itself dropped. */
export function attachGauges(source: Source, provider: () => MeterProvider): () => void {
  const attachment = { source, provider };
  const ref = new WeakRef(attachment);
  attachments.add(ref);
  collected.register(attachment, ref, attachment);
  return () => {
    attachments.delete(ref);
    collected.unregister(attachment);
  };
}

/** Creates the gauges. They add up the executors themselves, since the SDK keeps only the last reading. */
export function createGauges(provider: MeterProvider, keyLabel: (key: string) => string): void {
  const meter = provider.getMeter('leeway');
  const budgetLabel = labelValues(1000);
  const limitLabel = labelValues(1000);

  function gauge(name: string, description: string, sums: () => Sums): void {
    meter.createObservableGauge(name, { description }).addCallback((result) => {
      for (const { attributes, value } of sums().values()) result.observe(value, attributes);
    });
  }
  const total = (read: (snapshot: Snapshot) => Reading[]) => () =>
    combine(snapshotsFor(provider).flatMap(read), (a, b) => a + b);
  // A sum of delays or shares would mean nothing.
  const highest = (read: (snapshot: Snapshot) => Reading[]) => () =>
    combine(snapshotsFor(provider).flatMap(read), Math.max);

  gauge(
    'leeway.budget.tokens',
    'Retries that a budget could pay for now.',
    total(({ budgets }) => budgets.map(({ name, tokens }) => [{ budget: budgetLabel(name) }, tokens])),
  );
  gauge(
    'leeway.queue.depth',
    'Calls waiting for a limit.',
    zeroWhenGone(total(({ keys }) => keys.map(({ key, queued }) => [{ key: keyLabel(key) }, queued]))),
  );
  gauge(
    'leeway.calls.in_flight',
    'Calls that have begun and not ended.',
    zeroWhenGone(total(({ keys }) => keys.map(({ key, inFlight }) => [{ key: keyLabel(key) }, inFlight]))),
  );
  gauge(
    'leeway.limit.rate_per_second',
    'The rate that a limit allows now.',
    total(({ limits }) =>
      limits.map(({ name, ratePerSecond }) => [{ limit: limitLabel(name) }, ratePerSecond]),
    ),
  );
  gauge(
    'leeway.limit.concurrency',
    'The attempts that a limit allows at once now.',
    total(({ limits }) => limits.map(({ name, concurrency }) => [{ limit: limitLabel(name) }, concurrency])),
  );
  gauge(
    'leeway.limit.slots_in_use',
    'The slots of a concurrency limit that are taken.',
    zeroWhenGone(
      total(({ limits }) => limits.map(({ name, inUse }) => [{ limit: limitLabel(name) }, inUse])),
    ),
  );
  gauge(
    'leeway.circuit.state',
    'Executors whose circuit is in this state.',
    zeroWhenGone(
      total(({ keys }) =>
        keys.flatMap(({ key, circuit }) =>
          circuit
            ? CIRCUIT_STATES.map(
                (state): Reading => [{ key: keyLabel(key), state }, Number(state === circuit.state)],
              )
            : [],
        ),
      ),
    ),
  );
  gauge(
    'leeway.hedge.delay_seconds',
    'How long an attempt now runs before it is hedged.',
    highest(({ keys }) =>
      keys.map(({ key, hedgeAfterMs }) => [{ key: keyLabel(key) }, hedgeAfterMs && hedgeAfterMs / 1000]),
    ),
  );
  gauge(
    'leeway.canary.percent',
    'The share of calls that run under a canary, from 0 to 100.',
    zeroWhenGone(
      highest(({ keys }) => keys.map(({ key, canaryPercent }) => [{ key: keyLabel(key) }, canaryPercent])),
    ),
  );
  gauge(
    'leeway.chaos.enabled',
    'Executors that are injecting faults.',
    zeroWhenGone(total(({ keys }) => keys.map(({ key, chaos }) => [{ key: keyLabel(key) }, chaos && 1]))),
  );
  gauge('leeway.store.up', 'Whether every executor that shares something has its store.', () =>
    combine(
      snapshotsFor(provider).map(({ store }) => [{}, store && Number(store.up)]),
      Math.min,
    ),
  );
  gauge(
    'leeway.store.members',
    'Executors that were using the store when it last answered.',
    zeroWhenGone(highest(({ store }) => [[{}, store?.members]])),
  );
  gauge(
    'leeway.policy.info',
    'Executors that have this revision of the policies in force.',
    zeroWhenGone(total(policyInForce)),
  );
}

function policyInForce({ policy }: Snapshot): Reading[] {
  return [[{ source: printable(redact(policy.source)), revision: printable(redact(policy.revision)) }, 1]];
}

/** A cumulative reader repeats a series' last value for good, so a replaced revision would stay in force. */
function zeroWhenGone(sums: () => Sums): () => Sums {
  let previous: Sums = new Map();
  return () => {
    const all: Sums = new Map();
    for (const [id, { attributes }] of previous) all.set(id, { attributes, value: 0 });
    previous = sums();
    for (const [id, sum] of previous) all.set(id, sum);
    return all;
  };
}

function snapshotsFor(provider: MeterProvider): Snapshot[] {
  const sources = new Set<Source>();
  for (const ref of attachments) {
    const attachment = ref.deref();
    if (attachment?.provider() === provider) sources.add(attachment.source);
  }
  return Array.from(sources, (source) => source.snapshot());
}

function combine(readings: readonly Reading[], join: (a: number, b: number) => number): Sums {
  const sums: Sums = new Map();
  for (const [attributes, value] of readings) {
    if (value === undefined) continue;
    const id = JSON.stringify(attributes);
    const earlier = sums.get(id)?.value;
    sums.set(id, { attributes, value: earlier === undefined ? value : join(value, earlier) });
  }
  return sums;
}
