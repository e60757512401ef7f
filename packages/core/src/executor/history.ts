import type { AttemptRecord, Timeline, TimelineEvent } from '../timeline/timeline.js';
import { keep, roundMs } from '../timeline/trail.js';
import type { Call } from './call.js';
import type { Ending } from './ending.js';

/** What a call has done so far. One that succeeds at once, unwatched, never has any. */
export class History {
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

type Draft = { -readonly [Field in keyof Timeline]: Timeline[Field] };

export function buildTimeline(call: Call, ending: Ending, nowMs: number): Timeline {
  const { attempts = [], events = [], eventCount } = call.history;
  const durationMs = nowMs - call.startMs;
  const timeline: Draft = {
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
  if (typeof call.view?.traceId === 'string') timeline.traceId = call.view.traceId;
  return timeline;
}
