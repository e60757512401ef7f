import type { SimulatedClient } from 'leeway/testing';

/** What the SDK's middleware asks of a strategy. Each has tokens of its own. */
interface Strategy<Token> {
  acquireInitialRetryToken(scope: string): Promise<Token>;
  refreshRetryTokenForRetry(token: Token, error: { errorType: 'THROTTLING' | 'TRANSIENT' }): Promise<Token>;
  recordSuccess(token: Token): void;
}

/** Runs calls under one of the AWS SDK's retry strategies, which does the waiting. A 429 is throttling to it. */
export function awsClient<Token>(strategy: Strategy<Token>): SimulatedClient {
  return async (send) => {
    let token = await strategy.acquireInitialRetryToken('bench');
    for (;;) {
      try {
        const value = await send();
        strategy.recordSuccess(token);
        return value;
      } catch (error) {
        const errorType = (error as { status?: number }).status === 429 ? 'THROTTLING' : 'TRANSIENT';
        token = await strategy.refreshRetryTokenForRetry(token, { errorType });
      }
    }
  };
}
