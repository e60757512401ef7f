import type { Metadata } from '@grpc/grpc-js';
import { type Attributes, type CallOptions, type Cost, type Executor, printable } from 'leeway';

/** A unary call, as the functions among the interceptor's options see it. */
export interface GrpcRequest {
  /** `pkg.Service.Method`. */
  readonly method: string;
  readonly metadata: Metadata;
  readonly message: unknown;
}

/** One value for all calls, or a function that is asked once for each. `undefined` means the default. */
type PerCall<T> = T | ((request: GrpcRequest) => T | undefined) | undefined;

/** The options of `grpcInterceptor`. Each but `executor` is a value, or a function of the request. */
export interface GrpcInterceptorOptions {
  /** Default: the one that `init` has installed when a call is made. */
  readonly executor?: Pick<Executor<string>, 'doValue'> | undefined;
  /** Default: `pkg.Service.Method`. */
  readonly key?: PerCall<string>;
  /** `false`: never hedged, and repeated only after throttling. Default: true. */
  readonly idempotent?: PerCall<boolean>;
  /** `false`: it may be repeated, but is never hedged. Default: true. */
  readonly hedge?: PerCall<boolean>;
  /** Which count of a partitioned limit to use. Default: none. */
  readonly partition?: PerCall<string | number>;
  /** The permits that each attempt takes. Default: 1. */
  readonly cost?: PerCall<Cost>;
  /** Higher goes first in a queue. Default: 0. */
  readonly priority?: PerCall<number>;
  /** Shown in the timeline. Default: none. */
  readonly attributes?: PerCall<Attributes>;
}

const TYPES: Record<Exclude<keyof GrpcInterceptorOptions, 'executor'>, readonly string[]> = {
  key: ['string'],
  idempotent: ['boolean'],
  hedge: ['boolean'],
  partition: ['string', 'number'],
  cost: ['number', 'object'],
  priority: ['number'],
  attributes: ['object'],
};

/** A copy of the options, or a `TypeError`. A misspelt `idempotent` would repeat a charge. */
export function checkOptions(options: GrpcInterceptorOptions): GrpcInterceptorOptions {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('grpcInterceptor takes an object of options.');
  }
  if ('method_definition' in options) {
    throw new TypeError('grpcInterceptor makes the interceptor: write interceptors: [grpcInterceptor()].');
  }
  const { executor, ...rest } = options;
  if (executor !== undefined && typeof executor?.doValue !== 'function') {
    throw new TypeError('The executor of grpcInterceptor must come from createExecutor.');
  }
  for (const [name, value] of Object.entries(rest)) {
    if (!Object.hasOwn(TYPES, name)) {
      const known = Object.keys(TYPES).join(', ');
      throw new TypeError(`grpcInterceptor has no option "${printable(name)}". It takes executor, ${known}.`);
    }
    const types = [...TYPES[name as keyof typeof TYPES], 'function'];
    if (value !== undefined && !types.includes(typeof value)) {
      throw new TypeError(`The ${name} of grpcInterceptor must be of type ${types.join(' or ')}.`);
    }
  }
  return { ...options };
}

/** The key and call options of one request. Throws what a user's function throws. */
export function describeCall(options: GrpcInterceptorOptions, request: GrpcRequest): [string, CallOptions] {
  const ask = <T extends string | number | boolean | object>(option: PerCall<T>): T | undefined => {
    const answer = typeof option === 'function' ? option(request) : option;
    // The executor refuses a promise, and its rejection must not end the process.
    if (answer instanceof Promise) answer.catch(() => {});
    return answer;
  };
  return [
    ask(options.key) ?? request.method,
    {
      idempotent: ask(options.idempotent),
      hedge: ask(options.hedge),
      partition: ask(options.partition),
      cost: ask(options.cost),
      priority: ask(options.priority),
      attributes: ask(options.attributes),
    },
  ];
}
