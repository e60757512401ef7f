import { seededRandom } from '../random.js';
import type { VirtualClock } from '../virtual-clock.js';
import type { SimulationReport } from './report.js';
import type { ScenarioSettings } from './scenario.js';
import { type Server, serverOf } from './servers.js';
import { Tally } from './tally.js';
import { sendTraffic } from './traffic.js';

/** Makes calls to a server. */
export interface Client {
  /** Resolves to the stop reason, and never rejects. It calls `onAttempt` for each attempt, sent or not. */
  call(server: Server, onAttempt: () => void): Promise<string>;
  /** Ends its retries. */
  close(): void;
}

// A retry storm has no end of its own. These bound the time and the memory that it takes to see one.
const FREE_ATTEMPTS = 100_000;
const ATTEMPTS_PER_CALL = 20;
const MAX_BACKLOG = 250_000;

/** Runs traffic through the clients until every call has settled, the time is up, or a bound is passed. */
export function drive(
  scenario: ScenarioSettings,
  seed: number,
  clock: VirtualClock,
  clients: readonly Client[],
): Promise<SimulationReport> {
  const tally = new Tally(scenario, clock);
  const server = serverOf(scenario, clock, seededRandom(seed, 2));
  let allowance = FREE_ATTEMPTS;
  let backlog = 0;
  let allBegun = false;
  let over = false;

  const report = new Promise<SimulationReport>((resolve, reject) => {
    function end(cutShort: SimulationReport['cutShort']): void {
      if (over) return;
      over = true;
      resolve(tally.report(seed, cutShort));
      for (const client of clients) client.close();
    }

    function send(caller: number): Promise<unknown> {
      if (over) return new Promise(() => {});
      tally.count('attempts');
      const answer = server();
      if (scenario.kind === 'quota') {
        answer.then(
          () => tally.answered(caller, true),
          () => tally.answered(caller, false),
        );
      }
      return answer;
    }

    async function call(client: number, caller: number): Promise<boolean> {
      const startMs = clock.now();
      let weight = 1;
      const onAttempt = () => {
        // A client may go on after its call has settled, and that is no longer a backlog.
        if (weight > 0) {
          weight++;
          backlog++;
        }
        if (--allowance < 0) end('attempts');
        else if (backlog > MAX_BACKLOG) end('backlog');
      };
      tally.count('calls');
      allowance += ATTEMPTS_PER_CALL;
      if (++backlog > MAX_BACKLOG) end('backlog');
      const stop = await (clients[client] as Client).call(() => send(caller), onAttempt);
      tally.settled(stop, clock.now() - startMs);
      backlog -= weight;
      weight = 0;
      if (allBegun && backlog === 0) end(null);
      return stop === 'success';
    }

    sendTraffic(scenario, clock, seededRandom(seed, 1), { call, isOver: () => over })
      .then(async () => {
        allBegun = true;
        if (backlog > 0) await clock.sleep(scenario.drainMs);
        end(null);
      })
      .catch(reject);
  });
  return clock.run(report, { maxTimers: Infinity });
}
