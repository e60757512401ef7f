export { grpcInterceptor } from './interceptor.js';
export type { GrpcInterceptorOptions, GrpcRequest } from './options.js';
