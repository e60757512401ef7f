import { labelValues, type Observer, printable } from 'leeway';
import { type Metric, type Registry, type RegistryContentType, register } from 'prom-client';
import { Counts } from './counts.js';
import type { Family } from './family.js';
import { Gauges } from './gauges.js';

/** Where `prometheus` puts its metrics. */
export interface PrometheusOptions {
  /** Default: prom-client's global `register`. */
  readonly registry?: Registry<RegistryContentType> | undefined;
  /** What every name starts with. A missing final `_` is added. Default `leeway_`. */
  readonly prefix?: string | undefined;
}

// Each registered metric carries the observer that feeds it, under a symbol that all copies of the package
// share. Later callers join that observer, and `registry.clear()` forgets it along with the metrics.
const OBSERVER = Symbol.for('leeway.prometheus.observer');

/**
 * An observer that keeps Leeway's metrics in a prom-client registry. Any number of executors and observers
 * can share a registry, and their numbers add up. Labels hold at most 1,000 keys and 100 reasons, and then
 * `other`.
 *
 * @throws if an option is unknown or bad, or if the registry has someone else's metric under one of the names.
 */
export function prometheus(options: PrometheusOptions = {}): Observer {
  if (typeof options !== 'object' || options === null || 'registerMetric' in options) {
    throw new TypeError('prometheus() takes its registry as an option: write prometheus({ registry }).');
  }
  const { registry = register, prefix: givenPrefix = 'leeway_', ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(`prometheus() has no option "${printable(unknown)}". It has registry, prefix.`);
  }
  if (typeof registry?.registerMetric !== 'function') {
    throw new TypeError(
      "prometheus({ registry }) needs a prom-client Registry, such as prom-client's `register`.",
    );
  }
  const prefix = checkPrefix(givenPrefix);
  const { observer, families } = createMetrics();

  const taken = families.map(({ name }) => prefix + name).filter((name) => registry.getSingleMetric(name));
  for (const name of taken) {
    const earlier: Observer | undefined = Reflect.get(registry.getSingleMetric(name) ?? {}, OBSERVER);
    if (earlier) return { ...earlier };
  }
  if (taken.length > 0) {
    throw new Error(
      `The registry has another metric named ${taken.join(', ')}. Give prometheus() another prefix.`,
    );
  }
  for (const family of families) registry.registerMetric(toMetric(family, prefix + family.name, observer));
  return { ...observer };
}

function checkPrefix(prefix: string): string {
  if (typeof prefix !== 'string' || !/^(?:[a-z_]\w*)?$/i.test(prefix)) {
    throw new TypeError(
      `The prefix ${JSON.stringify(prefix)} can't start a metric name: use letters, digits and _, and no digit first.`,
    );
  }
  return prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`;
}

function createMetrics(): { observer: Observer; families: Family[] } {
  const keyLabel = labelValues(1000);
  const counts = new Counts(keyLabel);
  const gauges = new Gauges(keyLabel);
  return {
    families: [...counts.families(), ...gauges.families()],
    observer: {
      onAttach: (executor) => gauges.attach(executor),
      onAttempt: (record, _result, attempt) => counts.addAttempt(attempt.key, record),
      onCall: (timeline) => counts.addCall(timeline),
      onEvent: (event) => counts.addEvent(event),
    },
  };
}

/** A registry needs only `name`, `type`, `get` and `reset` of a metric, though its types ask for a class. */
function toMetric(family: Family, fullName: string, observer: Observer): Metric {
  const { help, type, aggregator = 'sum' } = family;
  const metric = {
    [OBSERVER]: observer,
    name: fullName,
    help,
    type,
    aggregator,
    // `metric.name` is read anew because an OpenMetrics registry takes `_total` off it.
    get: async () => ({ name: metric.name, help, type, aggregator, values: family.samples(fullName) }),
    reset: () => family.reset?.(),
  };
  return metric as unknown as Metric;
}
