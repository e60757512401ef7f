import type { VirtualClock } from '../virtual-clock.js';
import type { ScenarioSettings } from './scenario.js';

/** What traffic is sent to. */
export interface Target {
  /** Makes a call through one of the clients. It resolves to whether the call succeeded, and never rejects. */
  call(client: number, caller: number): Promise<boolean>;
  isOver(): boolean;
}

/** Sends a scenario's calls, and resolves when the last has begun. Arrivals depend on `random` alone. */
export async function sendTraffic(
  scenario: ScenarioSettings,
  clock: VirtualClock,
  random: () => number,
  target: Target,
): Promise<void> {
  const { durationMs, clients } = scenario;
  if (scenario.kind === 'quota' && scenario.callers > 0) {
    const { callers, latencyMs } = scenario;
    const keepCalling = async (caller: number) => {
      await clock.sleep(random() * latencyMs);
      while (clock.now() < durationMs && !target.isOver()) {
        // A call can fail without taking any time, and the clock must still move.
        if (!(await target.call(Math.floor(caller / callers), caller))) await clock.sleep(latencyMs);
      }
    };
    for (let caller = 0; caller < clients * callers; caller++) void keepCalling(caller);
    return clock.sleep(durationMs);
  }
  const gapMs = () => (-Math.log(1 - random()) * 1000) / scenario.callsPerSecond;
  for (let atMs = gapMs(), index = 0; atMs < durationMs; atMs += gapMs(), index++) {
    if (atMs > clock.now()) await clock.sleep(atMs - clock.now());
    if (target.isOver()) return;
    void target.call(index % clients, index % clients);
  }
  if (durationMs > clock.now()) await clock.sleep(durationMs - clock.now());
}
