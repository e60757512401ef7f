export { type InspectorOptions, inspector } from './inspector/inspector.js';
export type { RecordedEvent } from './recorder/events.js';
export type { TimelineFilter, TimelineQuery } from './recorder/query.js';
export { type Recorder, type RecorderOptions, recorder } from './recorder/recorder.js';
export type { KeyTraffic, TrafficPoint } from './recorder/traffic.js';
