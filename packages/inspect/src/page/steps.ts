import type { AttemptRecord, Timeline, TimelineEvent } from 'leeway';
import { count, duration } from './format.js';

/** One row of a waterfall: a span of time, or with no `durationMs` an instant. */
export interface Step {
  readonly atMs: number;
  readonly durationMs?: number;
  readonly label: string;
  readonly kind: 'succeeded' | 'failed' | 'ended' | 'queue' | 'backoff' | 'event';
  readonly text?: string;
  readonly error?: string;
}

/** Attempts, their waits and the events between them, in order, with a mark where attempts were not kept. */
export function stepsOf({ attempts, events, durationMs, stop }: Timeline): Step[] {
  const steps: Step[] = [];
  const unplaced = [...events];
  let previous: AttemptRecord | undefined;
  for (const attempt of attempts.toSorted((a, b) => a.attempt - b.attempt)) {
    const missing = attempt.attempt - (previous?.attempt ?? 0) - 1;
    if (previous && missing > 0) {
      const text = `${count(missing, 'attempt')} not kept`;
      steps.push({ atMs: previous.startMs + previous.durationMs, label: '…', kind: 'event', text });
    }
    const later = unplaced.findIndex((event) => !precedes(event, attempt));
    steps.push(
      ...unplaced.splice(0, later < 0 ? unplaced.length : later).flatMap(eventSteps),
      ...attemptSteps(attempt),
    );
    previous = attempt;
  }
  steps.push(...unplaced.flatMap(eventSteps));

  const endMs = Math.max(0, ...steps.map((step) => step.atMs + (step.durationMs ?? 0)));
  if (durationMs - endMs >= 1 && ['aborted', 'closed', 'timeout'].includes(stop)) {
    const text = 'the call ended in this wait';
    steps.push({ atMs: endMs, durationMs: durationMs - endMs, label: 'waiting', kind: 'backoff', text });
  }
  return steps;
}

/** With no backoff, what lets a retry start can share its instant. */
function precedes({ atMs, type }: TimelineEvent, { startMs, attempt }: AttemptRecord): boolean {
  return (
    atMs < startMs ||
    (atMs === startMs && (type === 'would_refuse' || (type === 'budget_allowed' && attempt > 1)))
  );
}

function attemptSteps(record: AttemptRecord): Step[] {
  const { attempt, hedge, startMs, durationMs, backoffMs, queuedMs, outcome, error } = record;
  return [
    ...wait('backoff', startMs - queuedMs, backoffMs),
    ...wait('queue', startMs, queuedMs),
    {
      atMs: startMs,
      durationMs,
      label: `${hedge ? 'hedge' : 'attempt'} ${attempt}`,
      kind: outcome.kind === 'success' ? 'succeeded' : outcome.kind === 'retryable' ? 'failed' : 'ended',
      text: outcome.reason === outcome.kind ? outcome.kind : `${outcome.kind} (${outcome.reason})`,
      error: error && `${error.name}: ${error.message}${error.code === undefined ? '' : ` (${error.code})`}`,
    },
  ];
}

function wait(kind: 'backoff' | 'queue', endMs: number, durationMs: number): Step[] {
  return durationMs > 0 ? [{ atMs: Math.max(0, endMs - durationMs), durationMs, label: kind, kind }] : [];
}

function eventSteps(event: TimelineEvent): Step[] {
  const instant = (label: string, text: string): Step => ({ atMs: event.atMs, label, kind: 'event', text });
  switch (event.type) {
    case 'budget_allowed':
      return [instant('budget', `allowed by ${event.budget}`)];
    case 'budget_denied':
      return [instant('budget', `denied by ${event.budget}`)];
    case 'refused':
      return [...wait('queue', event.atMs, event.queuedMs ?? 0), instant('refused', refusal(event))];
    case 'would_refuse':
      return [instant('dry run', `would refuse: ${refusal(event)}`)];
    case 'hedge_skipped':
      return [instant('hedge', `skipped: ${refusal(event)}`)];
    case 'chaos':
      return [instant('chaos', `${event.fault} injected into attempt ${event.attempt}`)];
    default: {
      const { type, atMs: _, ...fields } = event;
      return [instant(String(type), Object.keys(fields).length > 0 ? JSON.stringify(fields) : '')];
    }
  }
}

function refusal(event: { reason: string; budget?: string; limit?: string; retryAfterMs?: number }): string {
  const { reason, budget, limit = budget, retryAfterMs } = event;
  const retry = typeof retryAfterMs === 'number' ? `, try again in ${duration(retryAfterMs)}` : '';
  return `${reason}${limit === undefined ? '' : ` by ${limit}`}${retry}`;
}
