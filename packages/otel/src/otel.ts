import { type MeterProvider, metrics, type TracerProvider, trace } from '@opentelemetry/api';
import { type Observer, printable } from 'leeway';
import { attachGauges } from './gauges.js';
import { instrumentsOf } from './instruments.js';
import { Spans } from './spans.js';

/** Where `otel` sends its spans and metrics. */
export interface OtelOptions {
  /** Default: the global one, whenever it is registered. */
  readonly tracerProvider?: TracerProvider | undefined;
  /** Default: the global one, whenever it is registered. */
  readonly meterProvider?: MeterProvider | undefined;
}

/**
 * An observer that gives OpenTelemetry a span for each call, a child span for each attempt, and Leeway's
 * metrics. An attempt's span is active while its operation runs. The SDK may be registered before or after
 * this is called.
 *
 * @throws {TypeError} if an option is unknown, or is not a provider.
 */
export function otel(options: OtelOptions = {}): Observer {
  checkOptions(options);
  const { tracerProvider, meterProvider } = options;
  // The global providers are looked up at each use: a meter taken before the SDK starts is a no-op for good.
  const currentMeterProvider = () => meterProvider ?? metrics.getMeterProvider();
  const instruments = () => instrumentsOf(currentMeterProvider());
  const spans = new Spans(() => (tracerProvider ?? trace.getTracerProvider()).getTracer('leeway'));

  return {
    onAttach(executor) {
      instruments();
      return attachGauges(executor, currentMeterProvider);
    },
    onCallStart(call) {
      spans.startCall(call);
      // So that the gauges of an SDK that started late show this call while it is in flight.
      instruments();
    },
    onAttemptStart: (attempt) => spans.startAttempt(attempt),
    aroundAttempt: (attempt, run) => spans.runInAttempt(attempt, run),
    onAttempt(record, result, attempt) {
      spans.endAttempt(attempt, record, result);
      instruments().addAttempt(attempt.key, record);
    },
    onCall(timeline, call) {
      spans.endCall(call, timeline);
      instruments().addCall(timeline);
    },
    onEvent: (event) => instruments().addEvent(event),
  };
}

/** An option that was passed over would send everything to the global providers, which may drop it. */
function checkOptions(options: OtelOptions): void {
  if (typeof options !== 'object' || options === null || 'getTracer' in options || 'getMeter' in options) {
    throw new TypeError(
      'otel() takes its providers as options: write otel({ tracerProvider, meterProvider }).',
    );
  }
  const { tracerProvider, meterProvider, ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(
      `otel() has no option "${printable(unknown)}". It has tracerProvider, meterProvider.`,
    );
  }
  if (tracerProvider !== undefined && typeof tracerProvider?.getTracer !== 'function') {
    throw new TypeError('otel({ tracerProvider }) needs a TracerProvider, which has a `getTracer` method.');
  }
  if (meterProvider !== undefined && typeof meterProvider?.getMeter !== 'function') {
    throw new TypeError('otel({ meterProvider }) needs a MeterProvider, which has a `getMeter` method.');
  }
}
