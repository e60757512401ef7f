import {
  type Attributes,
  type Context,
  context,
  isSpanContextValid,
  type Span,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import {
  type AttemptInfo,
  type AttemptRecord,
  type CallInfo,
  printable,
  type Result,
  redact,
  type Timeline,
  type TimelineEvent,
} from 'leeway';

const MAX_KEY_LENGTH = 200;
const MAX_STACK_LENGTH = 8000;

interface OpenSpan {
  readonly span: Span;
  /** The caller's context with `span` active. */
  readonly context: Context;
  /** The span's start in epoch milliseconds. */
  readonly startedAt: number;
}

/** The spans of the calls and attempts in progress. */
export class Spans {
  readonly #tracer: () => Tracer;
  readonly #open = new WeakMap<CallInfo | AttemptInfo, OpenSpan>();

  constructor(tracer: () => Tracer) {
    this.#tracer = tracer;
  }

  startCall(call: CallInfo): void {
    const key = keyText(call.key);
    const span = this.#start(call, key, { 'leeway.key': key }, context.active());
    if (isSpanContextValid(span.spanContext())) call.traceId = span.spanContext().traceId;
  }

  startAttempt(attempt: AttemptInfo): void {
    const key = keyText(attempt.key);
    const attributes = {
      'leeway.key': key,
      'leeway.attempt': attempt.attempt,
      'leeway.hedge': attempt.hedge,
    };
    this.#start(
      attempt,
      `${key} attempt`,
      attributes,
      this.#open.get(attempt.call)?.context ?? context.active(),
    );
  }

  runInAttempt(attempt: AttemptInfo, run: () => void): void {
    context.with(this.#open.get(attempt)?.context ?? context.active(), run);
  }

  endAttempt(attempt: AttemptInfo, record: AttemptRecord, result: Result): void {
    const span = this.#open.get(attempt)?.span;
    if (span?.isRecording()) describeAttempt(span, record, result);
    span?.end();
  }

  endCall(call: CallInfo, timeline: Timeline): void {
    const open = this.#open.get(call);
    if (open?.span.isRecording()) describeCall(open, timeline);
    open?.span.end();
  }

  #start(owner: CallInfo | AttemptInfo, name: string, attributes: Attributes, parent: Context): Span {
    const startedAt = Date.now();
    const span = this.#tracer().startSpan(name, { attributes }, parent);
    this.#open.set(owner, { span, context: trace.setSpan(parent, span), startedAt });
    return span;
  }
}

function describeAttempt(span: Span, record: AttemptRecord, result: Result): void {
  const { outcome, error } = record;
  const reason = safeText(outcome.reason);
  span.setAttributes({
    'leeway.outcome': outcome.kind,
    'leeway.reason': reason,
    'leeway.backoff_ms': record.backoffMs,
    'leeway.queued_ms': record.queuedMs,
  });
  // A cancellation or a lost hedge is the caller's choice, and no fault of the dependency.
  if (outcome.kind === 'success' || outcome.kind === 'abort') return;
  if (error === undefined) {
    fail(span, reason, reason);
    return;
  }
  const name = printable(error.name);
  const message = printable(error.message);
  fail(span, printable(error.code ?? error.name), message);
  // Never the live error: its message and stack may hold secrets.
  span.recordException({ name, message, stack: [`${name}: ${message}`, ...stackFrames(result)].join('\n') });
}

function describeCall({ span, startedAt }: OpenSpan, timeline: Timeline): void {
  const { stop, detail, policy, attempts, events } = timeline;
  // Events can't be searched in every back end, so those that set a call apart are counted here too.
  const countOf = (wanted: TimelineEvent['type']) =>
    events.filter(({ type }) => type === wanted).length || undefined;
  span.setAttributes(
    spanAttributes('leeway.', {
      call_id: timeline.callId,
      stop,
      detail,
      attempts: attempts.length + (timeline.omittedAttempts ?? 0),
      hedges: attempts.filter(({ hedge }) => hedge).length || undefined,
      hedges_skipped: countOf('hedge_skipped'),
      dry_run_refusals: countOf('would_refuse'),
      chaos_injections: countOf('chaos'),
      'policy.source': policy.source,
      'policy.revision': policy.revision,
      'policy.variant': policy.variant,
    }),
  );
  span.setAttributes(spanAttributes('leeway.attributes.', timeline.attributes ?? {}));
  for (const { type, atMs, ...fields } of events) {
    span.addEvent(`leeway.${type}`, spanAttributes('leeway.', fields), new Date(startedAt + atMs));
  }
  if (stop !== 'success' && stop !== 'aborted')
    fail(span, stop, printable(decidingAttempt(timeline)?.error?.message ?? stop));
}

/** The attempt that ended last, leaving out those that were cut short because a hedge had the answer. */
function decidingAttempt({ attempts }: Timeline): AttemptRecord | undefined {
  const endMs = (record: AttemptRecord) => record.startMs + record.durationMs;
  return attempts
    .filter(({ outcome }) => outcome.reason !== 'hedge_lost')
    .sort((a, b) => endMs(a) - endMs(b))
    .at(-1);
}

function fail(span: Span, type: string, message: string): void {
  span.setAttribute('error.type', type);
  span.setStatus({ code: SpanStatusCode.ERROR, message });
}

function spanAttributes(prefix: string, fields: Attributes): Attributes {
  const attributes: Attributes = {};
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined)
      attributes[prefix + safeText(name)] = typeof value === 'string' ? safeText(value) : value;
  }
  return attributes;
}

function stackFrames(result: Result): string[] {
  try {
    const stack = !result.ok && result.error instanceof Error ? (result.error.stack ?? '') : '';
    const lines = stack.slice(-MAX_STACK_LENGTH).split('\n').slice(1);
    return lines.filter((line) => line.startsWith('    at ')).map(safeText);
  } catch {
    // A getter or a proxy threw. The span must still end.
    return [];
  }
}

/** An invalid call is observed too, and its key may be anything. */
function keyText(key: string): string {
  return safeText(String(key)).slice(0, MAX_KEY_LENGTH);
}

function safeText(text: string): string {
  return printable(redact(text));
}
