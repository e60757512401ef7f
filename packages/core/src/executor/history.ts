import { SUCCESS } from '../classify/auto.js';
import type { Outcome, Result } from '../classify/outcome.js';
import type { Hooks } from '../observe/hooks.js';
import type { CallInfo } from '../observe/observer.js';
import { summarizeError } from '../timeline/error-summary.js';
import { redact } from '../timeline/redact.js';
import type { AttemptRecord, Timeline, TimelineEvent } from '../timeline/timeline.js';
import { keep, roundMs } from '../timeline/trail.js';
import type { Attempt } from './attempt.js';
import type { Call } from './call.js';
import { newTimelineId } from './call-id.js';
import type { Ending } from './ending.js';
import type { Race } from './hedge.js';
import { mayHaveTakenEffect } from './outcomes.js';

/** What a call has done so far. One that succeeds at once, unwatched, never has any. */
export class History {
  callId: string | undefined;
  /** The observers that it began with, if any watches calls, and what they are shown. */
  watch: { readonly hooks: Hooks; readonly call: CallInfo } | undefined;
  race: Race | undefined;
  /** Whether any attempt may have had an effect. */
  tookEffect = false;
  attempts: AttemptRecord[] | undefined;
  events: TimelineEvent[] | undefined;
  eventCount = 0;

  addAttempt(record: AttemptRecord): void {
    this.attempts = keep(this.attempts, record);
  }

  addEvent(event: TimelineEvent): void {
    this.events = keep(this.events, event);
    this.eventCount++;
  }
}

type Draft<T> = { -readonly [Field in keyof T]: T[Field] };

/** Adds an attempt that is over to the history, once. Until someone needs that, the attempt is its own record. */
export function record(attempt: Attempt): void {
  if (!attempt.once('record')) return;
  const { call, view } = attempt;
  const result = attempt.result as Result;
  const { kind, reason } = attempt.outcome as Outcome;
  if (mayHaveTakenEffect(attempt.outcome)) call.history.tookEffect = true;
  const entry: Draft<AttemptRecord> = {
    attempt: attempt.number,
    hedge: attempt.hedge,
    startMs: roundMs(attempt.startMs - call.startMs),
    durationMs: roundMs(attempt.endedMs() - attempt.startMs),
    backoffMs: attempt.retry?.delayMs ?? 0,
    queuedMs: roundMs(attempt.queuedMs ?? 0),
    outcome: { kind, reason: attempt.outcome === SUCCESS ? reason : redact(reason) },
  };
  if (!result.ok) entry.error = summarizeError(result.error);
  call.history.addAttempt(entry);
  if (view !== undefined) call.watch?.hooks.onAttempt?.(entry, result, view);
}

/** The timeline of a call that has ended at `nowMs`. */
export function buildTimeline(call: Call, ending: Ending, nowMs: number): Timeline {
  if (call.last !== undefined) record(call.last);
  const { attempts = [], events = [], eventCount } = call.history;
  if (call.race !== undefined) attempts.sort((a, b) => a.attempt - b.attempt);
  call.history.callId ??= newTimelineId();
  const durationMs = nowMs - call.startMs;
  const timeline: Draft<Timeline> = {
    callId: call.id,
    key: call.label,
    startedAt: Math.round(call.runtime.clock.wallNow() - durationMs),
    durationMs: roundMs(durationMs),
    policy: call.plan?.version ?? call.runtime.policies.version,
    stop: ending.reason,
    attempts,
    events,
  };
  if (ending.detail !== undefined) timeline.detail = ending.detail;
  if (call.attempts > attempts.length) timeline.omittedAttempts = call.attempts - attempts.length;
  if (eventCount > events.length) timeline.omittedEvents = eventCount - events.length;
  if (call.settings.attributes !== undefined) timeline.attributes = call.settings.attributes;
  if (typeof call.watch?.call.traceId === 'string') timeline.traceId = call.watch.call.traceId;
  return timeline;
}
