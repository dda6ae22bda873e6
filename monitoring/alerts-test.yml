# promtool test rules monitoring/alerts-test.yml
# Each case looks once while its alert must be quiet, and once when it must fire.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: an instance stops answering
    interval: 1m
    input_series:
      - {series: 'up{job="headroom",instance="a"}', values: 1x9 0x20}
    alert_rule_test:
      - {alertname: HeadroomDown, eval_time: 11m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomDown",alertstate="firing"}
        eval_time: 13m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomDown",alertstate="firing",instance="a",job="headroom",severity="critical"}'
            value: 1

  - name: a restart is quiet, and a lasting stop is not
    interval: 1m
    input_series:
      - {series: 'headroom_streams_up{instance="a"}', values: 1 0 0 1x6 0x20}
    alert_rule_test:
      - {alertname: HeadroomStreamsDown, eval_time: 3m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomStreamsDown",alertstate="firing"}
        eval_time: 16m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomStreamsDown",alertstate="firing",instance="a",severity="critical"}'
            value: 1

  - name: the brokers go away
    interval: 1m
    input_series:
      - {series: 'headroom_kafka_up{instance="a"}', values: 1x9 0x20}
    alert_rule_test:
      - {alertname: HeadroomKafkaUnreachable, eval_time: 11m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomKafkaUnreachable",alertstate="firing"}
        eval_time: 13m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomKafkaUnreachable",alertstate="firing",instance="a",severity="critical"}'
            value: 1

  - name: a burst is quiet, and a growing backlog is not
    interval: 1m
    input_series:
      - {series: 'headroom_lag_records{instance="a"}', values: 900000x5 0x5 60000+10000x30}
    alert_rule_test:
      - {alertname: HeadroomLagging, eval_time: 5m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomLagging",alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomLagging",alertstate="firing",instance="a",severity="warning"}'
            value: 1

  - name: only the domain that waits is named
    interval: 1m
    input_series:
      - {series: 'headroom_plans_stale_age_seconds{domain="grid"}', values: 0+60x30}
      - {series: 'headroom_plans_stale_age_seconds{domain="clinic"}', values: 1x30}
    alert_rule_test:
      - {alertname: HeadroomPlansStale, eval_time: 8m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomPlansStale",alertstate="firing"}
        eval_time: 15m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomPlansStale",alertstate="firing",domain="grid",severity="warning"}'
            value: 1

  - name: a new booking is quiet, and one left unplanned is not
    interval: 1m
    input_series:
      - {series: 'headroom_plans_missing{domain="clinic"}', values: 3 0x8 1x30}
    alert_rule_test:
      - {alertname: HeadroomPlanMissing, eval_time: 1m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomPlanMissing",alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomPlanMissing",alertstate="firing",domain="clinic",severity="critical"}'
            value: 1

  - name: an hour of tomorrow has no dispatch
    interval: 1m
    input_series:
      - {series: 'headroom_upcoming_plans{domain="grid",status="infeasible"}', values: 0x9 1x30}
      - {series: 'headroom_upcoming_plans{domain="grid",status="optimal"}', values: 23x40}
    alert_rule_test:
      - {alertname: HeadroomPlanInfeasible, eval_time: 15m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomPlanInfeasible",alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomPlanInfeasible",alertstate="firing",domain="grid",severity="warning"}'
            value: 1

  - name: an hour of tomorrow is short of reserve
    interval: 1m
    input_series:
      - {series: headroom_upcoming_shortfalls, values: 0x9 2x30}
    alert_rule_test:
      - {alertname: HeadroomGridFallsShort, eval_time: 15m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomGridFallsShort",alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomGridFallsShort",alertstate="firing",severity="warning"}'
            value: 1

  - name: one failure is enough
    interval: 1m
    input_series:
      - {series: 'headroom_plans_failed_total{domain="surgery"}', values: 0x9 1x30}
    alert_rule_test:
      - {alertname: HeadroomSolvesFailing, eval_time: 8m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomSolvesFailing",alertstate="firing"}
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomSolvesFailing",alertstate="firing",domain="surgery",severity="warning"}'
            value: 1

  - name: one record in a thousand is quiet, and a tenth is not
    interval: 1m
    input_series:
      - {series: 'headroom_events_total{topic="headroom.clinic.hl7"}', values: 0+1000x60}
      - {series: 'headroom_rejections_total{topic="headroom.clinic.hl7"}', values: 0+1x29 100+100x30}
    alert_rule_test:
      - {alertname: HeadroomRejections, eval_time: 25m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomRejections",alertstate="firing"}
        eval_time: 45m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomRejections",alertstate="firing",topic="headroom.clinic.hl7",severity="warning"}'
            value: 1

  - name: a short absence of a FHIR server or of the registry is quiet, and a long one is not
    interval: 1m
    input_series:
      - {series: 'headroom_fhir_poll_overdue_seconds{server="main"}', values: 0+60x30}
      - {series: headroom_registry_up, values: 1 0 0 1x9 0x20}
    alert_rule_test:
      - {alertname: HeadroomFhirPollOverdue, eval_time: 14m, exp_alerts: []}
      - {alertname: HeadroomRegistryAway, eval_time: 14m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname=~"HeadroomFhirPollOverdue|HeadroomRegistryAway",alertstate="firing"}
        eval_time: 25m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomFhirPollOverdue",alertstate="firing",server="main",severity="warning"}'
            value: 1
          - labels: 'ALERTS{alertname="HeadroomRegistryAway",alertstate="firing",severity="warning"}'
            value: 1

  - name: bad luck is quiet, and a broken promise is not
    interval: 1m
    input_series:
      - {series: 'headroom_score_excess_deviations{side="up"}', values: 2x29 4x30}
      - {series: 'headroom_score_excess_deviations{side="down"}', values: -1x60}
    alert_rule_test:
      - {alertname: HeadroomRiskExceeded, eval_time: 25m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomRiskExceeded",alertstate="firing"}
        eval_time: 50m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomRiskExceeded",alertstate="firing",side="up",severity="warning"}'
            value: 1

  - name: a booking falls outside working hours
    interval: 1m
    input_series:
      - {series: headroom_ehr_unplaced_bookings_total, values: 0x9 1x30}
    alert_rule_test:
      - {alertname: HeadroomBookingsOutsideShifts, eval_time: 8m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomBookingsOutsideShifts",alertstate="firing"}
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomBookingsOutsideShifts",alertstate="firing",severity="warning"}'
            value: 1

  - name: a short stall is quiet, and a lasting one is not
    interval: 1m
    input_series:
      - {series: 'headroom_stalled_seconds{instance="a"}', values: 0 40 0x7 0+60x10}
    alert_rule_test:
      - {alertname: HeadroomStalled, eval_time: 3m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomStalled",alertstate="firing"}
        eval_time: 14m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomStalled",alertstate="firing",instance="a",severity="critical"}'
            value: 1

  - name: only a restart helps
    interval: 1m
    input_series:
      - {series: 'headroom_live{instance="a"}', values: 1x9 0x10}
    alert_rule_test:
      - {alertname: HeadroomNeedsRestart, eval_time: 9m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomNeedsRestart",alertstate="firing"}
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomNeedsRestart",alertstate="firing",instance="a",severity="critical"}'
            value: 1

  - name: a store is found behind
    interval: 1m
    input_series:
      - {series: 'headroom_stores_behind_total{instance="a"}', values: 0x9 1x10}
    alert_rule_test:
      - {alertname: HeadroomStoreRebuilt, eval_time: 9m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomStoreRebuilt",alertstate="firing"}
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomStoreRebuilt",alertstate="firing",instance="a",severity="warning"}'
            value: 1

  - name: an output is too large
    interval: 1m
    input_series:
      - {series: 'headroom_outputs_oversized_total{instance="a"}', values: 0x9 1x10}
    alert_rule_test:
      - {alertname: HeadroomOutputTooLarge, eval_time: 9m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomOutputTooLarge",alertstate="firing"}
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomOutputTooLarge",alertstate="firing",instance="a",severity="critical"}'
            value: 1

  - name: a fault is passed over
    interval: 1m
    input_series:
      - {series: 'headroom_faults_total{instance="a"}', values: 0x9 1x10}
    alert_rule_test:
      - {alertname: HeadroomFaults, eval_time: 9m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomFaults",alertstate="firing"}
        eval_time: 12m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomFaults",alertstate="firing",instance="a",severity="warning"}'
            value: 1

  - name: old doubts are quiet, and new ones are not
    interval: 1m
    input_series:
      - {series: 'headroom_set_aside{domain="grid",instance="a"}', values: 3x29 15x30}
    alert_rule_test:
      - {alertname: HeadroomDataSetAside, eval_time: 29m, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomDataSetAside",alertstate="firing"}
        eval_time: 45m
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomDataSetAside",alertstate="firing",domain="grid",severity="warning"}'
            value: 1
