# promtool test rules monitoring/alerts-week-test.yml
# A case that spans a week. Evaluating every rule each minute of it would take half a minute.
rule_files: [alerts.yml]
evaluation_interval: 20m

tests:
  - name: a feed stops, while a domain that was never used stays quiet
    interval: 1m
    input_series:
      - {series: 'headroom_upcoming_plans{domain="clinic",status="optimal"}', values: 9x10100 0x200}
      - {series: 'headroom_upcoming_plans{domain="grid",status="optimal"}', values: 0x10300}
    alert_rule_test:
      - {alertname: HeadroomNothingPlannedForTomorrow, eval_time: 168h, exp_alerts: []}
    promql_expr_test:
      - expr: ALERTS{alertname="HeadroomNothingPlannedForTomorrow",alertstate="firing"}
        eval_time: 170h
        exp_samples:
          - labels: 'ALERTS{alertname="HeadroomNothingPlannedForTomorrow",alertstate="firing",domain="clinic",severity="warning"}'
            value: 1
