import { refuseUnknown } from '../options.js';

interface Traffic {
  /** The mean rate of Poisson arrivals. Default: 200, but 280 in `stall` and 120 in `quota`. */
  readonly callsPerSecond: number;
  /** How long calls keep arriving. Default: 1 minute, but 90 s in `stall`. */
  readonly durationMs: number;
  /** How long after that they may take to end, before they count as unsettled. Default: 5 minutes. */
  readonly drainMs: number;
  /** How many executors take the calls in turn. They have one store. Default: 1. */
  readonly clients: number;
}

interface Fault {
  /** Default: 10 s, or less in a run that is shorter than the default. */
  readonly faultAtMs: number;
  /** `Infinity` for a fault that never ends. Default: 20 s, but 10 s in `stall`, and likewise less in a short run. */
  readonly faultForMs: number;
}

/** Each attempt fails with a 503, independently of the others. */
interface Flaky extends Traffic {
  readonly kind: 'flaky';
  /** From 0 to 1. Default: 0.1. */
  readonly failureRate: number;
  /** Default: 10. */
  readonly latencyMs: number;
}

/** Every attempt fails with a 503 while the fault lasts. */
interface Outage extends Traffic, Fault {
  readonly kind: 'outage';
  /** Default: 10. */
  readonly latencyMs: number;
}

/** The server takes `capacity` attempts a second, with a tenth of a second's slack, and gives the rest a 503. */
interface Shedding extends Traffic {
  readonly kind: 'shedding';
  /** Default: 100. */
  readonly capacity: number;
  /** Default: 10. */
  readonly latencyMs: number;
}

/** The server serves `capacity` attempts a second in order, and stops while the fault lasts. */
interface Stall extends Traffic, Fault {
  readonly kind: 'stall';
  /** Default: 300. */
  readonly capacity: number;
  /** How many attempts it holds. One that finds no room is never answered. Default: 600. */
  readonly backlog: number;
}

/** The server allows `capacity` attempts a second, and gives the rest a 429. */
interface Quota extends Traffic {
  readonly kind: 'quota';
  /** Default: 100. */
  readonly capacity: number;
  /** The size of the bucket, or the count in a window. Default: a second's worth. */
  readonly burst: number;
  /** A bucket refills steadily. A window is whole again every `burst / capacity` seconds. Default: a bucket. */
  readonly algorithm: 'token-bucket' | 'fixed-window';
  /** Whether the bucket has its `burst` at the start, as a window always does. Default: true. */
  readonly startsFull: boolean;
  /** `remaining` is `RateLimit-Remaining` alone, and `all` adds the limit and the reset. Default: `all`. */
  readonly headers: 'none' | 'retry-after' | 'remaining' | 'all';
  /** There and back. Default: 100. */
  readonly latencyMs: number;
  /** Each leg of a request varies by up to this share either way, so answers can overtake one another. Default: 0. */
  readonly jitter: number;
  /** Above 0, each client has this many callers that call back to back, in place of `callsPerSecond`. Default: 0. */
  readonly callers: number;
}

/** An attempt takes from half to one and a half times `latencyMs`, or `slowMs` with the chance `slowRate`. */
interface Stragglers extends Traffic {
  readonly kind: 'stragglers';
  /** Default: 10. */
  readonly latencyMs: number;
  /** From 0 to 1. Default: 0.01. */
  readonly slowRate: number;
  /** Default: 1,000. */
  readonly slowMs: number;
}

/** A scenario with every default filled in. */
export type ScenarioSettings = Flaky | Outage | Shedding | Stall | Quota | Stragglers;

type Optional<S> = S extends ScenarioSettings
  ? Pick<S, 'kind'> & { [Name in keyof S]?: S[Name] | undefined }
  : never;

/** Traffic, and the model server that it meets. Only `kind` is required: `scenarioSettings` gives the defaults. */
export type Scenario = Optional<ScenarioSettings>;

const STEADY = { callsPerSecond: 200, durationMs: 60_000, drainMs: 300_000, clients: 1 };

const DEFAULTS: { [S in ScenarioSettings as S['kind']]: Omit<S, 'kind'> } = {
  flaky: { ...STEADY, failureRate: 0.1, latencyMs: 10 },
  outage: { ...STEADY, faultAtMs: 10_000, faultForMs: 20_000, latencyMs: 10 },
  shedding: { ...STEADY, capacity: 100, latencyMs: 10 },
  stall: {
    ...STEADY,
    callsPerSecond: 280,
    durationMs: 90_000,
    faultAtMs: 10_000,
    faultForMs: 10_000,
    capacity: 300,
    backlog: 600,
  },
  quota: {
    ...STEADY,
    callsPerSecond: 120,
    capacity: 100,
    burst: 100,
    algorithm: 'token-bucket',
    startsFull: true,
    headers: 'all',
    latencyMs: 100,
    jitter: 0,
    callers: 0,
  },
  stragglers: { ...STEADY, latencyMs: 10, slowRate: 0.01, slowMs: 1000 },
};

const DAY_MS = 86_400_000;
const MAX_CALLS = 2_000_000;

type Rule = readonly [isValid: (value: unknown) => boolean, allowed: string];

const within = (min: number, max: number, allowed = `a number from ${min} to ${max}`): Rule => [
  (value) => typeof value === 'number' && value >= min && value <= max,
  allowed,
];
const whole = (min: number, max: number): Rule => [
  (value) => Number.isInteger(value) && within(min, max)[0](value),
  `a whole number from ${min} to ${max}`,
];
const oneOf = (...words: unknown[]): Rule => [(value) => words.includes(value), `one of ${words.join(', ')}`];
const SPAN = within(1, DAY_MS, 'from 1 ms to 24 hours');
const WAIT = within(0, DAY_MS, 'from 0 to 24 hours');

const RULES: Record<string, Rule> = {
  callsPerSecond: within(0.001, 100_000),
  durationMs: SPAN,
  drainMs: WAIT,
  clients: whole(1, 100),
  failureRate: within(0, 1),
  latencyMs: SPAN,
  faultAtMs: WAIT,
  faultForMs: within(1, Infinity, 'at least 1 ms'),
  capacity: within(0.001, 1_000_000),
  backlog: whole(1, 100_000),
  burst: whole(1, 1_000_000_000),
  algorithm: oneOf('token-bucket', 'fixed-window'),
  startsFull: oneOf(true, false),
  headers: oneOf('none', 'retry-after', 'remaining', 'all'),
  jitter: within(0, 1),
  callers: whole(0, 1000),
  slowRate: within(0, 1),
  slowMs: SPAN,
};

/**
 * Checks a scenario and fills in its defaults. In a run shorter than the default, the default fault shrinks with it.
 *
 * @throws {TypeError} naming a setting that is bad, or that this kind of scenario does not have.
 */
export function scenarioSettings(scenario: Scenario): ScenarioSettings {
  const kind = scenario?.kind;
  if (!Object.hasOwn(DEFAULTS, kind)) {
    throw new TypeError(`A scenario needs a kind: one of ${Object.keys(DEFAULTS).join(', ')}.`);
  }
  const defaults = { ...DEFAULTS[kind] };
  refuseUnknown(`The ${kind} scenario`, scenario, ['kind', ...Object.keys(defaults)]);
  const given = Object.entries(scenario).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const rule = RULES[name];
    if (rule && !rule[0](value)) throw new TypeError(`${name} must be ${rule[1]}.`);
  }
  if ('faultAtMs' in defaults) {
    const scale = Math.min(1, (scenario.durationMs ?? Infinity) / defaults.durationMs);
    defaults.faultAtMs = Math.floor(defaults.faultAtMs * scale);
    defaults.faultForMs = Math.ceil(defaults.faultForMs * scale);
  }
  if (scenario.kind === 'quota' && 'burst' in defaults) {
    defaults.burst = Math.ceil(scenario.capacity ?? defaults.capacity);
  }
  const settings = { kind, ...defaults, ...Object.fromEntries(given) } as ScenarioSettings;
  checkWhole(settings);
  return settings;
}

function checkWhole(settings: ScenarioSettings): void {
  if ('faultAtMs' in settings && settings.faultAtMs >= settings.durationMs) {
    throw new TypeError('faultAtMs must be less than durationMs, or no call meets the fault.');
  }
  const backToBack = settings.kind === 'quota' && settings.callers > 0;
  const perMs = backToBack
    ? (settings.callers * settings.clients) / settings.latencyMs
    : settings.callsPerSecond / 1000;
  if (perMs * settings.durationMs > MAX_CALLS) {
    const rate = backToBack ? 'callers' : 'callsPerSecond';
    throw new TypeError(`A simulation makes at most 2,000,000 calls: lower ${rate} or durationMs.`);
  }
}

/** The settings of one kind of scenario. */
export type SettingsOf<Kind> = Extract<ScenarioSettings, { kind: Kind }>;
