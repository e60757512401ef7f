export type {
  Classifier,
  ClassifierContext,
  Outcome,
  OutcomeKind,
  Quota,
  Result,
} from './classify/outcome.js';
export { isLeewayError, LeewayError, type LeewayErrorCode } from './error/leeway-error.js';
export type { ExecutorEvent } from './observe/events.js';
export { labelValues } from './observe/labels.js';
export type { AttemptInfo, CallInfo, Observer, RetryInfo } from './observe/observer.js';
export type { BudgetSnapshot, KeySnapshot, LimitSnapshot, Snapshot } from './observe/snapshot.js';
export type { PolicyProvider, PolicySink } from './policy/provider.js';
export type { Clock } from './time/clock.js';
export { summarizeError } from './timeline/error-summary.js';
export { printable, redact } from './timeline/redact.js';
export type {
  AttemptRecord,
  Attributes,
  ErrorSummary,
  PolicyVersion,
  StopReason,
  Timeline,
  TimelineEvent,
} from './timeline/timeline.js';
