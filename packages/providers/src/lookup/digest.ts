import { PolicyError, type PolicyProblem, type PolicySink, printable, redact } from 'leeway';
import { report } from '../report.js';

const QUIET_MS = 1000;
const MAX_PROBLEMS = 1000;

/** Reports trouble at once, and then gathers what follows into at most two reports a second. */
export class Digest {
  readonly #sink: PolicySink;
  #problems: PolicyProblem[] = [];
  #failure: { key: string; cause: unknown; count: number } | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(sink: PolicySink) {
    this.#sink = sink;
  }

  rejected(error: PolicyError): void {
    this.#problems.push(...error.problems.slice(0, MAX_PROBLEMS - this.#problems.length));
    if (this.#timer === undefined) this.#flush();
  }

  failed(key: string, cause: unknown): void {
    this.#failure ??= { key, cause, count: 0 };
    this.#failure.count++;
    if (this.#timer === undefined) this.#flush();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #flush(): void {
    const problems = this.#problems;
    const failure = this.#failure;
    this.#problems = [];
    this.#failure = this.#timer = undefined;
    if (problems.length === 0 && failure === undefined) return;
    this.#timer = setTimeout(() => this.#flush(), QUIET_MS).unref();
    if (problems.length > 0) report(this.#sink, new PolicyError(problems));
    if (failure === undefined) return;
    const { key, cause, count } = failure;
    const others = count > 1 ? ` and ${count - 1} more` : '';
    const why = cause instanceof Error ? `: ${String(cause.message).slice(0, 1000)}` : '.';
    report(this.#sink, new Error(printable(redact(`Could not look up "${key}"${others}${why}`)), { cause }));
  }
}
