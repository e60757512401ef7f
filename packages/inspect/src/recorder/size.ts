import type { Timeline } from 'leeway';

const CALL_BYTES = 800;
const ATTEMPT_BYTES = 300;
const FIELD_BYTES = 64;

/** An estimate, on the high side, of the heap that keeping a timeline takes. */
export function sizeOf(timeline: Timeline): number {
  const { callId, key, stop, detail, traceId, policy, attempts, events, attributes } = timeline;
  let bytes = CALL_BYTES + text(callId) + text(key) + text(stop) + text(detail) + text(traceId);
  bytes += text(policy.source) + text(policy.revision) + fields(attributes);
  for (const { outcome, error } of attempts) bytes += ATTEMPT_BYTES + text(outcome.reason) + fields(error);
  for (const event of events) bytes += fields(event);
  return bytes;
}

function fields(object: object | undefined): number {
  if (object === undefined) return 0;
  let bytes = 0;
  for (const [name, value] of Object.entries(object)) bytes += FIELD_BYTES + text(name) + text(value);
  return bytes;
}

function text(value: unknown): number {
  return typeof value === 'string' ? 2 * value.length : 0;
}
