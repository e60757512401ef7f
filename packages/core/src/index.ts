export type { BackoffContext, BackoffFunction, BackoffSource } from './backoff/backoff.js';
export type { Budget } from './budget/budget.js';
export type { BreakerSource } from './circuit/breakers.js';
export { permanent, retryAfter, unprocessed } from './classify/markers.js';
export type {
  Classifier,
  ClassifierContext,
  Outcome,
  OutcomeKind,
  Quota,
  Result,
} from './classify/outcome.js';
export { isLeewayError, LeewayError, type LeewayErrorCode } from './error/leeway-error.js';
export type { CircuitControl, LimitControl } from './executor/controls.js';
export { createExecutor } from './executor/executor.js';
export { doResult, doValue, init, wrap } from './executor/process-wide.js';
export type {
  CallContext,
  CallOptions,
  CallResult,
  Executor,
  ExecutorOptions,
  Key,
  Operation,
  Register,
} from './executor/types.js';
export { memoryStore } from './fleet/memory-store.js';
export type {
  Store,
  StoreAsk,
  StoreBudget,
  StoreCircuit,
  StoreLimit,
  StoreReply,
  StoreRequest,
} from './fleet/store.js';
export type { Cost } from './limit/demand.js';
export type { Limiter } from './limit/limiter.js';
export { describeEvent } from './observe/describe-event.js';
export type { ExecutorEvent } from './observe/events.js';
export { labelValues } from './observe/labels.js';
export { type Log, logger } from './observe/logger.js';
export type { AttemptInfo, CallInfo, Observer, RetryInfo } from './observe/observer.js';
export type {
  BudgetSnapshot,
  CircuitSnapshot,
  CircuitState,
  KeySnapshot,
  LimitSnapshot,
  Snapshot,
  StoreSnapshot,
} from './observe/snapshot.js';
export { type StatsdClient, statsd } from './observe/statsd.js';
export { tapCalls } from './observe/taps.js';
export { checkPolicies } from './policy/check.js';
export type {
  BackoffSettings,
  BudgetSettings,
  CanarySettings,
  ChaosSettings,
  CircuitSettings,
  ConcurrencySettings,
  Explanation,
  HedgeSettings,
  Jitter,
  Policy,
  Rate,
  RateLimitSettings,
} from './policy/policy.js';
export { PolicyError, type PolicyProblem } from './policy/policy-error.js';
export type { PolicyProvider, PolicySink } from './policy/provider.js';
export { type PolicyTarget, type ResolvedPolicies, resolvePolicies } from './policy/resolve.js';
export type { PolicyDocument, PolicyFields } from './policy/schema.js';
export { type PolicySource, withSource } from './policy/source.js';
export type { Clock } from './time/clock.js';
export { type Duration, parseDuration } from './time/duration.js';
export { type FormatTimelineOptions, formatTimeline } from './timeline/format.js';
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
export { attachTimeline, timelineOf } from './timeline/timeline-of.js';
