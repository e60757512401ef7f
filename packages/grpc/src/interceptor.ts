import { InterceptingCall, type Interceptor } from '@grpc/grpc-js';
import { checkOptions, type GrpcInterceptorOptions } from './options.js';
import { UnaryCall } from './unary-call.js';

/**
 * A client interceptor for @grpc/grpc-js that runs each unary call under the policy of its key. Streams pass
 * through untouched. Throws a `TypeError` if an option is unknown or of the wrong type.
 *
 * @example
 * const client = new PaymentsClient(address, credentials, { interceptors: [grpcInterceptor()] });
 */
export function grpcInterceptor(options: GrpcInterceptorOptions = {}): Interceptor {
  const settings = checkOptions(options);
  return (callOptions, nextCall) => {
    const { requestStream, responseStream } = callOptions.method_definition;
    const streams = requestStream || responseStream;
    return new InterceptingCall(
      streams ? nextCall(callOptions) : new UnaryCall(settings, callOptions, nextCall),
    );
  };
}
