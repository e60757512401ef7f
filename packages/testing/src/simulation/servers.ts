// Models of a dependency in trouble.
import type { VirtualClock } from '../virtual-clock.js';
import { quotaServer } from './quota-server.js';
import type { ScenarioSettings, SettingsOf } from './scenario.js';

/** Answers one request. It may never settle. */
export type Server = () => Promise<unknown>;

/** The server of a scenario. `clock` starts at 0. */
export function serverOf(scenario: ScenarioSettings, clock: VirtualClock, random: () => number): Server {
  switch (scenario.kind) {
    case 'flaky':
      return refusing(clock, scenario.latencyMs, () => random() < scenario.failureRate);
    case 'outage': {
      const { faultAtMs, faultForMs } = scenario;
      const isDown = (nowMs: number) => nowMs >= faultAtMs && nowMs < faultAtMs + faultForMs;
      return refusing(clock, scenario.latencyMs, isDown);
    }
    case 'shedding':
      return refusing(clock, scenario.latencyMs, overCapacity(scenario.capacity));
    case 'stall':
      return stalling(scenario, clock);
    case 'quota':
      return quotaServer(scenario, clock, random);
    case 'stragglers': {
      const { slowRate, slowMs, latencyMs } = scenario;
      return () => clock.sleep(random() < slowRate ? slowMs : latencyMs / 2 + latencyMs * random());
    }
  }
}

function refusing(clock: VirtualClock, latencyMs: number, refuses: (nowMs: number) => boolean): Server {
  // One error for all, because a stack trace costs more than the rest of an attempt.
  const unavailable = Object.assign(new Error('Service Unavailable'), { status: 503 });
  return async () => {
    const refused = refuses(clock.now());
    await clock.sleep(latencyMs);
    if (refused) throw unavailable;
  };
}

function overCapacity(perSecond: number): (nowMs: number) => boolean {
  const size = Math.max(1, perSecond / 10);
  let tokens = size;
  let filledAtMs = 0;
  return (nowMs) => {
    tokens = Math.min(size, tokens + ((nowMs - filledAtMs) * perSecond) / 1000);
    filledAtMs = nowMs;
    if (tokens < 1) return true;
    tokens -= 1;
    return false;
  };
}

/** A request whose caller has given up is served all the same, which is how retries can keep the server down. */
function stalling(
  { capacity, backlog, faultAtMs, faultForMs }: SettingsOf<'stall'>,
  clock: VirtualClock,
): Server {
  const serviceMs = 1000 / capacity;
  const untilMs = faultAtMs + faultForMs;
  let queued = 0;
  let freeAtMs = 0;
  return async () => {
    if (queued >= backlog) return new Promise(() => {});
    const nowMs = clock.now();
    const startMs = Math.max(nowMs, freeAtMs);
    const meetsStall = startMs < untilMs && startMs + serviceMs > faultAtMs;
    freeAtMs = (meetsStall ? untilMs : startMs) + serviceMs;
    queued++;
    await (freeAtMs === Infinity ? new Promise(() => {}) : clock.sleep(freeAtMs - nowMs));
    queued--;
  };
}
