rule_files: [alerts.yaml]
tests:
  - name: failures page, while declined cards and a rare failure do not
    interval: 1m
    input_series:
      - { series: 'leeway_calls_total{job="shop",key="pay",stop="success"}', values: 0+90x30 }
      - { series: 'leeway_calls_total{job="shop",key="pay",stop="budget_denied"}', values: 0+10x30 }
      - { series: 'leeway_calls_total{job="shop",key="declined",stop="non_retryable"}', values: 0+100x30 }
      - { series: 'leeway_calls_total{job="shop",key="rare",stop="timeout"}', values: 0x5 1x25 }
    alert_rule_test:
      - { alertname: LeewayCallsFailing, eval_time: 4m, exp_alerts: [] }
      - alertname: LeewayCallsFailing
        eval_time: 8m
        exp_alerts:
          - exp_labels: { job: shop, key: pay, severity: page }
            exp_annotations:
              summary: "Over 5% of pay calls fail, retries and all. Look at their stop reasons."

  - name: calls that never end page, while a busy key does not
    interval: 1m
    input_series:
      - { series: 'leeway_calls_in_flight{job="shop",key="pay"}', values: 3x30 }
      - { series: 'leeway_calls_in_flight{job="shop",key="busy"}', values: 50x30 }
      - { series: 'leeway_calls_total{job="shop",key="busy",stop="success"}', values: 0+100x30 }
    alert_rule_test:
      - { alertname: LeewayCallsStuck, eval_time: 9m, exp_alerts: [] }
      - alertname: LeewayCallsStuck
        eval_time: 12m
        exp_alerts:
          - exp_labels: { job: shop, key: pay, severity: page }
            exp_annotations:
              summary: "Calls of pay are in flight and none ends. Give the key a timeout."

  - name: a long queue pages only if it drains slowly
    interval: 1m
    input_series:
      - { series: 'leeway_queue_depth{job="shop",key="pay"}', values: 500x30 }
      - { series: 'leeway_calls_total{job="shop",key="pay",stop="success"}', values: 0+60x30 }
      - { series: 'leeway_queue_depth{job="shop",key="fast"}', values: 500x30 }
      - { series: 'leeway_calls_total{job="shop",key="fast",stop="success"}', values: 0+6000x30 }
    alert_rule_test:
      - { alertname: LeewayQueueBacklog, eval_time: 9m, exp_alerts: [] }
      - alertname: LeewayQueueBacklog
        eval_time: 15m
        exp_alerts:
          - exp_labels: { job: shop, key: pay, severity: page }
            exp_annotations:
              summary: "Over a minute of pay calls is waiting for a limit. Raise it, or set maxWait."

  - name: three attempts a call page, while a budget that holds does not
    interval: 1m
    input_series:
      - { series: 'leeway_attempts_total{job="shop",key="pay"}', values: 0+1800x30 }
      - { series: 'leeway_calls_total{job="shop",key="pay",stop="attempts_exhausted"}', values: 0+600x30 }
      - { series: 'leeway_attempts_total{job="shop",key="held"}', values: 0+660x30 }
      - { series: 'leeway_calls_total{job="shop",key="held",stop="budget_denied"}', values: 0+600x30 }
    alert_rule_test:
      - { alertname: LeewayRetryStorm, eval_time: 4m, exp_alerts: [] }
      - alertname: LeewayRetryStorm
        eval_time: 8m
        exp_alerts:
          - exp_labels: { job: shop, key: pay, severity: page }
            exp_annotations:
              summary: "Retries have doubled the load of pay. Check its budget and maxAttempts."

  - name: one process without its store pages
    interval: 1m
    input_series:
      - { series: 'leeway_store_up{job="shop",instance="a"}', values: 1x30 }
      - { series: 'leeway_store_up{job="shop",instance="b"}', values: 1 0x30 }
    alert_rule_test:
      - { alertname: LeewayStoreDown, eval_time: 4m, exp_alerts: [] }
      - alertname: LeewayStoreDown
        eval_time: 8m
        exp_alerts:
          - exp_labels: { job: shop, severity: page }
            exp_annotations:
              summary: "A process has lost its store, so shared limits follow onOutage. Check Redis."

  - name: a circuit that stays open is reported, and one that closes again is not
    interval: 1m
    input_series:
      - { series: 'leeway_circuit_state{job="shop",key="pay",state="closed"}', values: 0x30 }
      - { series: 'leeway_circuit_state{job="shop",key="back",state="closed"}', values: 0x10 1x20 }
    alert_rule_test:
      - { alertname: LeewayCircuitOpen, eval_time: 14m, exp_alerts: [] }
      - alertname: LeewayCircuitOpen
        eval_time: 16m
        exp_alerts:
          - exp_labels: { job: shop, key: pay, severity: ticket }
            exp_annotations:
              summary: "The circuit of pay has not closed for 15 minutes. Check the dependency, and force."

  - name: one rejected document is reported
    interval: 1m
    input_series:
      - { series: 'leeway_policy_reloads_total{job="shop",result="rejected"}', values: 0x5 1x25 }
      - { series: 'leeway_policy_reloads_total{job="shop",result="applied"}', values: 0+1x30 }
    alert_rule_test:
      - { alertname: LeewayPolicyRejected, eval_time: 4m, exp_alerts: [] }
      - alertname: LeewayPolicyRejected
        eval_time: 8m
        exp_alerts:
          - exp_labels: { job: shop, severity: ticket }
            exp_annotations:
              summary: "A policy document was rejected, and the last good one stays. Run leeway check on it."

  - name: two revisions are reported once a rollout should be over
    interval: 1m
    input_series:
      - { series: 'leeway_policy_info{job="shop",source="redis",revision="1"}', values: 1x40 }
      - { series: 'leeway_policy_info{job="shop",source="redis",revision="2"}', values: 1x40 }
    alert_rule_test:
      - { alertname: LeewayPolicyDrift, eval_time: 29m, exp_alerts: [] }
      - alertname: LeewayPolicyDrift
        eval_time: 31m
        exp_alerts:
          - exp_labels: { job: shop, source: redis, severity: ticket }
            exp_annotations:
              summary: "Processes have run different policies for 30 minutes. Check their provider."

  - name: chaos is reported after an hour
    interval: 1m
    input_series:
      - { series: 'leeway_chaos_enabled{job="shop",key="pay"}', values: 1x70 }
      - { series: 'leeway_chaos_enabled{job="shop",key="calm"}', values: 0x70 }
    alert_rule_test:
      - { alertname: LeewayChaosLeftOn, eval_time: 59m, exp_alerts: [] }
      - alertname: LeewayChaosLeftOn
        eval_time: 61m
        exp_alerts:
          - exp_labels: { job: shop, key: pay, severity: ticket }
            exp_annotations:
              summary: "Faults have been injected into pay for an hour. Remove chaos when the trial is over."
