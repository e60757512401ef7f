version: 1

defaults:
  attemptTimeout: 2s

budgets:
  payments: { ratio: 0.1, capacity: 100, minPerSecond: 1 }

policies:
  payments.*:
    budget: payments
    backoff: { kind: exponential, initial: 50ms, max: 1s, jitter: equal }
    timeout: 10s
  payments.Charge:
    maxAttempts: 3
  payments.Refund:
    circuit: { consecutiveFailures: 8, cooldown: 5s }
  catalog.Search:
    hedge: { after: 80ms, max: 1 }
    concurrency: 20
    timeout: 3s
  shipping.Quote:
    rateLimit: { rate: 10/s, burst: 5 }
    maxWait: 2s
