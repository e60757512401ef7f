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
export interface Plan {
  readonly options: InterceptorOptions;
  readonly nextCall: NextCall;
  readonly metadata: Metadata;
  send(rpc: Rpc): void;
  onHeaders(headers: Metadata): void;
}

/** One attempt, and what has come back so far. */
export interface Exchange {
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

/** The attempts of one unary call. */
export class Attempts {
  committed: Exchange | undefined;
  latest: Rpc | undefined;
  readonly #plan: Plan;
  readonly #unsettled = new Set<Exchange>();

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** The operation that the executor runs. */
  readonly run = (context: CallContext): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const { signal } = context;
      const exchange: Exchange = { message: null, resolve, reject };
      this.#unsettled.add(exchange);
      signal.addEventListener('abort', () => this.#abandon(exchange, signal.reason), { once: true });
      if (signal.aborted) this.#abandon(exchange, signal.reason);
      else if (this.committed === undefined) this.#send(exchange, context);
    });

  #send(exchange: Exchange, context: CallContext): void {
    const { options, nextCall, send } = this.#plan;
    const metadata = this.#plan.metadata.clone();
    if (context.attempt > 1) metadata.set(PREVIOUS_ATTEMPTS, String(context.attempt - 1));
    else metadata.remove(PREVIOUS_ATTEMPTS);
    const { remainingMs } = context;
    const deadline = remainingMs < LONGEST_TIMER_MS ? Date.now() + Math.ceil(remainingMs) : options.deadline;
    try {
      const rpc = nextCall({ ...options, ...(deadline !== undefined && { deadline }) });
      this.latest = exchange.rpc = exchange.live = rpc;
      rpc.start(metadata, this.#listener(exchange, context));
      send(rpc);
      rpc.halfClose();
    } catch (error) {
      this.#unsettled.delete(exchange);
      exchange.reject(permanent(localFailure(error)));
      cancel(exchange);
    }
  }

  #listener(exchange: Exchange, context: CallContext): InterceptingListener {
    return {
      onReceiveMetadata: (headers) => {
        exchange.headers = headers;
        // The same read may have brought another attempt's final answer, which the executor has yet to weigh.
        setImmediate(() => exchange.live && this.#commit(exchange));
      },
      onReceiveMessage: (message) => {
        exchange.message = message;
      },
      onReceiveStatus: (status) => {
        if (exchange.live === undefined) return;
        exchange.live = undefined;
        // The executor is about to time it out, and whether it is retried must not hang on whose timer is first.
        const expired = status.code === Status.DEADLINE_EXCEEDED || status.code === Status.CANCELLED;
        if (!expired || context.remainingMs > TIMER_SKEW_MS) this.#settle(exchange, status);
      },
    };
  }

  #settle(exchange: Exchange, status: StatusObject): void {
    this.#unsettled.delete(exchange);
    exchange.status = status;
    if (status.code !== Status.OK) exchange.error = new StatusError(status);
    if (exchange.error === undefined) exchange.resolve(exchange.message);
    else exchange.reject(exchange.error);
    if (exchange.error === undefined || exchange.headers !== undefined) this.#commit(exchange);
    if (exchange.error !== undefined) this.#failOthers(exchange, exchange.error);
  }

  #commit(exchange: Exchange): void {
    if (this.committed !== undefined) return;
    this.committed = exchange;
    for (const other of this.#unsettled) if (other !== exchange) cancel(other);
    if (exchange.headers !== undefined) this.#plan.onHeaders(exchange.headers);
  }

  #abandon(exchange: Exchange, reason: unknown): void {
    this.#unsettled.delete(exchange);
    exchange.reject(reason);
    cancel(exchange);
    this.#failOthers(exchange, reason);
  }

  /** The executor would wait for the attempts that a commitment cancelled, and they have no answer to give. */
  #failOthers(failed: Exchange, error: unknown): void {
    if (failed !== this.committed) return;
    for (const other of this.#unsettled) other.reject(error);
  }
}

function cancel(exchange: Exchange): void {
  const { live } = exchange;
  exchange.live = undefined;
  live?.cancelWithStatus(Status.CANCELLED, 'The attempt is no longer wanted');
}
