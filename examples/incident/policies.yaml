version: 1

defaults:
  attemptTimeout: 2s

budgets:
  # These are the default settings. A name lets every payments key draw on the same tokens.
  payments: { ratio: 0.1, capacity: 100, minPerSecond: 1 }

policies:
  payments.*:
    budget: payments
  payments.Charge:
    maxAttempts: 3
    backoff: { kind: exponential, initial: 50ms, max: 1s, jitter: equal }
    timeout: 10s
    rateLimit: off
