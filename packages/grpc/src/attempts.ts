/**
 * The attempts of one call. The first to be answered with headers commits the call: the headers go to the
 * caller, the other attempts are cancelled, and nothing more is sent.
 */
import {
  type InterceptingListener,
  type InterceptorOptions,
  type Metadata,
  type NextCall,
  status as Status,
  type StatusObject,
} from '@grpc/grpc-js';
import { type CallContext, permanent } from 'leeway';
import { localFailure, StatusError } from './status.js';

/** The next link of grpc-js's chain of interceptors. */
export type Rpc = ReturnType<NextCall>;

/** The longest that a timer can run. grpc-js takes a deadline further off for none. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** How much earlier than the executor's timer those of grpc-js and the server may see the same deadline. */
const TIMER_SKEW_MS = 10;
const PREVIOUS_ATTEMPTS = 'grpc-previous-rpc-attempts';

/** What the attempts need of their call. */
interface Plan {
  readonly options: InterceptorOptions;
  readonly nextCall: NextCall;
  readonly metadata: Metadata;
  send(rpc: Rpc): void;
  onHeaders(headers: Metadata): void;
}

/** One attempt, and what has come back so far. */
interface Attempt {
  /** Absent once it is over, and for a hedge that came due after the call was committed. */
  live?: Rpc | undefined;
  rpc?: Rpc;
  headers?: Metadata;
  message: unknown;
  status?: StatusObject;
  error?: StatusError;
  resolve(message: unknown): void;
  reject(error: unknown): void;
}

/** Gives the executor its operation, `run`, and keeps the attempt whose answer the caller is to get. */
export class Attempts {
  committed: Attempt | undefined;
  latest: Rpc | undefined;
  readonly #plan: Plan;
  readonly #unsettled = new Set<Attempt>();

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** The operation that the executor runs. */
  readonly run = (context: CallContext): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const { signal } = context;
      const attempt: Attempt = { message: null, resolve, reject };
      this.#unsettled.add(attempt);
      signal.addEventListener('abort', () => this.#abandon(attempt, signal.reason), { once: true });
      if (signal.aborted) this.#abandon(attempt, signal.reason);
      else if (this.committed === undefined) this.#send(attempt, context);
    });

  #send(attempt: Attempt, context: CallContext): void {
    const { options, nextCall, send } = this.#plan;
    const metadata = this.#plan.metadata.clone();
    if (context.attempt > 1) metadata.set(PREVIOUS_ATTEMPTS, String(context.attempt - 1));
    else metadata.remove(PREVIOUS_ATTEMPTS);
    const { remainingMs } = context;
    const deadline = remainingMs < LONGEST_TIMER_MS ? Date.now() + Math.ceil(remainingMs) : options.deadline;
    try {
      const rpc = nextCall({ ...options, ...(deadline !== undefined && { deadline }) });
      this.latest = attempt.rpc = attempt.live = rpc;
      rpc.start(metadata, this.#listener(attempt, context));
      send(rpc);
      rpc.halfClose();
    } catch (error) {
      this.#unsettled.delete(attempt);
      attempt.reject(permanent(localFailure(error)));
      cancel(attempt);
    }
  }

  #listener(attempt: Attempt, context: CallContext): InterceptingListener {
    return {
      onReceiveMetadata: (headers) => {
        attempt.headers = headers;
        // The same read may have brought another attempt's final answer, which the executor has yet to weigh.
        setImmediate(() => attempt.live && this.#commit(attempt));
      },
      onReceiveMessage: (message) => {
        attempt.message = message;
      },
      onReceiveStatus: (status) => {
        if (attempt.live === undefined) return;
        attempt.live = undefined;
        // The executor is about to time it out, and whether it is retried must not hang on whose timer is first.
        const expired = status.code === Status.DEADLINE_EXCEEDED || status.code === Status.CANCELLED;
        if (!expired || context.remainingMs > TIMER_SKEW_MS) this.#settle(attempt, status);
      },
    };
  }

  #settle(attempt: Attempt, status: StatusObject): void {
    this.#unsettled.delete(attempt);
    attempt.status = status;
    if (status.code !== Status.OK) attempt.error = new StatusError(status);
    if (attempt.error === undefined) attempt.resolve(attempt.message);
    else attempt.reject(attempt.error);
    if (attempt.error === undefined || attempt.headers !== undefined) this.#commit(attempt);
    if (attempt.error !== undefined) this.#failOthers(attempt, attempt.error);
  }

  #commit(attempt: Attempt): void {
    if (this.committed !== undefined) return;
    this.committed = attempt;
    for (const other of this.#unsettled) if (other !== attempt) cancel(other);
    if (attempt.headers !== undefined) this.#plan.onHeaders(attempt.headers);
  }

  #abandon(attempt: Attempt, reason: unknown): void {
    this.#unsettled.delete(attempt);
    attempt.reject(reason);
    cancel(attempt);
    this.#failOthers(attempt, reason);
  }

  /** The executor would wait for the attempts that a commitment cancelled, and they have no answer to give. */
  #failOthers(failed: Attempt, error: unknown): void {
    if (failed !== this.committed) return;
    for (const other of this.#unsettled) other.reject(error);
  }
}

function cancel(attempt: Attempt): void {
  const { live } = attempt;
  attempt.live = undefined;
  live?.cancelWithStatus(Status.CANCELLED, 'The attempt is no longer wanted');
}
