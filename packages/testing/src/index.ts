export type { ScriptedAttempt, ScriptedOperation, ScriptStep } from './script.js';
export type { Percentiles, QuotaUse, SimulationReport, SimulationSecond } from './simulation/report.js';
export { type Scenario, type ScenarioSettings, scenarioSettings } from './simulation/scenario.js';
export { type SimulatedClient, type SimulationOptions, simulate } from './simulation/simulate.js';
export { createTestExecutor, type TestExecutor, type TestExecutorOptions } from './test-executor.js';
export { type RunOptions, type VirtualClock, virtualClock } from './virtual-clock.js';
