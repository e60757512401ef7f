# `page` means that callers are being failed now. `ticket` means that a safeguard is not as you meant it.
groups:
  - name: leeway
    rules:
      # A final answer, such as a declined card, and a caller's own abort are not failures.
      - alert: LeewayCallsFailing
        expr: |
          sum by (job, key) (rate(leeway_calls_total{stop!~"success|non_retryable|aborted|closed"}[5m]))
            / sum by (job, key) (rate(leeway_calls_total[5m])) > 0.05
          and sum by (job, key) (increase(leeway_calls_total{stop!~"success|non_retryable|aborted|closed"}[5m])) >= 5
        for: 5m
        labels: { severity: page }
        annotations:
          summary: "Over 5% of {{ $labels.key }} calls fail, retries and all. Look at their stop reasons."

      # Calls that never end are in no counter, so the rule above cannot see them.
      - alert: LeewayCallsStuck
        expr: |
          sum by (job, key) (min_over_time(leeway_calls_in_flight[5m])) > 0
          unless sum by (job, key) (rate(leeway_calls_total[5m])) > 0
        for: 10m
        labels: { severity: page }
        annotations:
          summary: "Calls of {{ $labels.key }} are in flight and none ends. Give the key a timeout."

      - alert: LeewayQueueBacklog
        expr: |
          sum by (job, key) (leeway_queue_depth) > 60 * sum by (job, key) (rate(leeway_calls_total[5m]))
          and sum by (job, key) (leeway_queue_depth) >= 10
        for: 10m
        labels: { severity: page }
        annotations:
          summary: "Over a minute of {{ $labels.key }} calls is waiting for a limit. Raise it, or set maxWait."

      - alert: LeewayRetryStorm
        expr: |
          sum by (job, key) (rate(leeway_attempts_total[5m])) / sum by (job, key) (rate(leeway_calls_total[5m])) > 2
          and sum by (job, key) (rate(leeway_attempts_total[5m])) > 5
        for: 5m
        labels: { severity: page }
        annotations:
          summary: "Retries have doubled the load of {{ $labels.key }}. Check its budget and maxAttempts."

      - alert: LeewayStoreDown
        expr: min by (job) (leeway_store_up) == 0
        for: 5m
        labels: { severity: page }
        annotations:
          summary: "A process has lost its store, so shared limits follow onOutage. Check Redis."

      - alert: LeewayCircuitOpen
        expr: max by (job, key) (leeway_circuit_state{state="closed"} == bool 0) == 1
        for: 15m
        labels: { severity: ticket }
        annotations:
          summary: "The circuit of {{ $labels.key }} has not closed for 15 minutes. Check the dependency, and force."

      - alert: LeewayPolicyRejected
        expr: sum by (job) (increase(leeway_policy_reloads_total{result="rejected"}[15m])) > 0
        labels: { severity: ticket }
        annotations:
          summary: "A policy document was rejected, and the last good one stays. Run leeway check on it."

      - alert: LeewayPolicyDrift
        expr: count by (job, source) (count by (job, source, revision) (leeway_policy_info > 0)) > 1
        for: 30m
        labels: { severity: ticket }
        annotations:
          summary: "Processes have run different policies for 30 minutes. Check their provider."

      - alert: LeewayChaosLeftOn
        expr: max by (job, key) (leeway_chaos_enabled) == 1
        for: 1h
        labels: { severity: ticket }
        annotations:
          summary: "Faults have been injected into {{ $labels.key }} for an hour. Remove chaos when the trial is over."
