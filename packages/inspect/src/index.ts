export { type InspectorOptions, inspector } from './inspector/inspector.js';
export {
  type ReadCounts,
  type ReadTimelinesOptions,
  readTimelines,
  type TimelineReader,
} from './log/reader.js';
export {
  type TimelineLog,
  type TimelineLogOptions,
  type TimelineLogStats,
  timelineLog,
} from './log/timeline-log.js';
export { type RecordedTimelines, recordTimelines } from './record-timelines.js';
export type { RecordedEvent } from './recorder/events.js';
export type { TimelineFilter, TimelineQuery } from './recorder/query.js';
export { type Recorder, type RecorderOptions, recorder } from './recorder/recorder.js';
export type { KeyTraffic, TrafficPoint } from './recorder/traffic.js';
