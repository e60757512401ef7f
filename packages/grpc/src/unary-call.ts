/** A unary call as its caller sees it: one request goes in, and the answer of one attempt comes out. */
import type { EventEmitter } from 'node:events';
import {
  type Deadline,
  type InterceptingListener,
  type InterceptorOptions,
  Metadata,
  type NextCall,
  propagate,
  status as Status,
  type StatusObject,
} from '@grpc/grpc-js';
import { doValue, type Executor } from 'leeway';
import { Attempts, LONGEST_TIMER_MS, type Rpc } from './attempts.js';
import { preserve } from './message.js';
import { describeCall, type GrpcInterceptorOptions } from './options.js';
import { failureStatus, localFailure, StatusError } from './status.js';

type MessageContext = Parameters<Rpc['sendMessageWithContext']>[0];

const PROCESS_WIDE: Pick<Executor<string>, 'doValue'> = { doValue };

/** One unary call as its client sees it, however many attempts it takes. */
export class UnaryCall implements Rpc {
  readonly #settings: GrpcInterceptorOptions;
  readonly #options: InterceptorOptions;
  readonly #nextCall: NextCall;
  readonly #controller = new AbortController();
  /** Epoch milliseconds. */
  readonly #deadlineMs: number;
  readonly #cancellingParent: EventEmitter | undefined;
  #metadata: Metadata | undefined;
  #listener: Partial<InterceptingListener> | undefined;
  #request: { message: unknown; context: MessageContext; copy: () => unknown } | undefined;
  #attempts: Attempts | undefined;
  #begun = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(settings: GrpcInterceptorOptions, options: InterceptorOptions, nextCall: NextCall) {
    const { parent, deadline = Infinity } = options;
    const flags = options.propagate_flags ?? propagate.DEFAULTS;
    const inherited = parent && flags & propagate.DEADLINE ? parent.getDeadline() : Infinity;
    this.#settings = settings;
    this.#nextCall = nextCall;
    this.#deadlineMs = Math.min(epochMs(deadline), epochMs(inherited));
    this.#cancellingParent = parent && flags & propagate.CANCELLATION ? parent : undefined;
    this.#cancellingParent?.on('cancelled', this.#onParentCancelled);
    // Each attempt would otherwise leave a listener of its own on the parent.
    this.#options = parent ? { ...options, propagate_flags: flags & ~propagate.CANCELLATION } : options;
  }

  start(metadata: Metadata, listener?: Partial<InterceptingListener>): void {
    this.#metadata = metadata.clone();
    this.#listener = listener;
    const leftMs = this.#deadlineMs - Date.now();
    if (this.#controller.signal.aborted) this.#begin();
    else if (leftMs < LONGEST_TIMER_MS) {
      // An earlier interceptor may hold the message back, and the executor keeps the time only once it has come.
      const expire = () => this.cancelWithStatus(Status.DEADLINE_EXCEEDED, 'Deadline exceeded');
      this.#timer = setTimeout(expire, Math.max(0, leftMs));
    }
  }

  sendMessage(message: unknown): void {
    this.sendMessageWithContext({}, message);
  }

  sendMessageWithContext(context: MessageContext, message: unknown): void {
    const copy = preserve(message, this.#options.method_definition.requestSerialize);
    this.#request = { message, context, copy };
  }

  halfClose(): void {
    this.#begin();
  }

  startRead(): void {
    // grpc-js reads the reply to a unary request unasked.
  }

  cancelWithStatus(code: Status, details: string): void {
    this.#controller.abort(new StatusError({ code, details, metadata: new Metadata() }));
    this.#begin();
  }

  getPeer(): string {
    return this.#rpc?.getPeer() ?? 'unknown';
  }

  getAuthContext(): ReturnType<Rpc['getAuthContext']> {
    return this.#rpc?.getAuthContext() ?? null;
  }

  get #rpc(): Rpc | undefined {
    return this.#attempts?.committed?.rpc ?? this.#attempts?.latest;
  }

  readonly #onParentCancelled = () => this.cancelWithStatus(Status.CANCELLED, 'Cancelled by parent call');

  #begin(): void {
    if (this.#begun || this.#metadata === undefined) return;
    this.#begun = true;
    clearTimeout(this.#timer);
    // Outside the promise, so that what the caller's callback throws is an uncaught exception, as it is in grpc-js.
    const finish = (error?: unknown) => process.nextTick(() => this.#finish(error));
    if (this.#controller.signal.aborted) finish(this.#controller.signal.reason);
    else {
      try {
        this.#execute(this.#metadata).then(() => finish(), finish);
      } catch (error) {
        finish(localFailure(error));
      }
    }
  }

  #execute(metadata: Metadata): Promise<unknown> {
    const request = this.#request;
    const method = this.#options.method_definition.path.replace(/^\//, '').replaceAll('/', '.');
    const [key, callOptions] = describeCall(this.#settings, { method, metadata, message: request?.message });
    this.#attempts = new Attempts({
      options: this.#options,
      nextCall: this.#nextCall,
      metadata,
      send: (rpc) => request && rpc.sendMessageWithContext(request.context, request.copy()),
      onHeaders: (headers) => this.#listener?.onReceiveMetadata?.(headers),
    });
    return (this.#settings.executor ?? PROCESS_WIDE).doValue(key, this.#attempts.run, {
      ...callOptions,
      signal: this.#controller.signal,
      vetoRetry: () => (this.#attempts?.committed ? 'response_headers' : undefined),
      timeout: this.#deadlineMs - Date.now(),
    });
  }

  #finish(error: unknown): void {
    this.#cancellingParent?.off('cancelled', this.#onParentCancelled);
    // The caller has had the headers of the committed attempt, so its answer stands, whatever the others came to.
    const answer = this.#attempts?.committed;
    const status: StatusObject =
      answer?.status?.code === Status.OK ? answer.status : failureStatus(answer?.error ?? error);
    this.#listener?.onReceiveMessage?.(answer?.message ?? null);
    this.#listener?.onReceiveStatus?.(status);
  }
}

function epochMs(deadline: Deadline | null): number {
  return deadline instanceof Date ? deadline.getTime() : (deadline ?? Infinity);
}
