groups:
  - name: headroom
    rules:
      - alert: HeadroomDown
        expr: up{job="headroom"} == 0 or absent(up{job="headroom"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Headroom is not answering Prometheus
          action: Check the process, then the read token that Prometheus sends.

      - alert: HeadroomStreamsDown
        expr: headroom_streams_up == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Kafka Streams is not processing events
          action: See /health/readiness for the reason. If liveness fails too, read the log and restart.

      - alert: HeadroomStalled
        expr: headroom_stalled_seconds > 60
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Work waits and nothing commits, or no tick runs
          action: See /health/readiness for the reason. While Kafka answers, Headroom starts its processing afresh by itself.

      - alert: HeadroomNeedsRestart
        expr: headroom_live == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Headroom cannot recover by itself
          action: Read the log, mend the cause if it names one, and restart the process.

      - alert: HeadroomStoreRebuilt
        expr: increase(headroom_stores_behind_total[1h]) > 0
        labels: {severity: warning}
        annotations:
          summary: A task refused to open on a store that was behind its changelog
          action: It has been rebuilt from Kafka, and nothing is lost. Please report it, with the log.

      - alert: HeadroomKafkaUnreachable
        expr: headroom_kafka_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Headroom cannot reach Kafka
          action: Check the brokers. Headroom resumes by itself when they are back.

      - alert: HeadroomLagging
        expr: headroom_lag_records > 50000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Events arrive faster than they are processed
          action: Unless a large import is running, add stream threads or instances.

      - alert: HeadroomPlansStale
        expr: max by (domain) (headroom_plans_stale_age_seconds) > 300
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: A {{ $labels.domain }} plan has waited over 5 minutes to be solved again
          action: Look at solve times, and raise limits.solverThreads or add instances.

      - alert: HeadroomPlanMissing
        expr: sum by (domain) (headroom_plans_missing) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: A {{ $labels.domain }} plan that is due within two days has not been published
          action: Look for failed solves, and for a grid whose network never arrived.

      # A missing feed leaves nothing stale. The same hour last week is the yardstick, so weekends stay quiet.
      - alert: HeadroomNothingPlannedForTomorrow
        expr: >-
          sum by (domain) (max by (domain, status) (headroom_upcoming_plans)) == 0
          and on (domain) sum by (domain) (headroom_upcoming_plans offset 1w) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: No {{ $labels.domain }} plan covers the next 36 hours, though one did a week ago
          action: Unless the site is closed, its feed of bookings or forecasts has stopped.

      - alert: HeadroomPlanInfeasible
        expr: max by (domain) (headroom_upcoming_plans{status="infeasible"}) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: No {{ $labels.domain }} plan can meet its limits for part of the next 36 hours
          action: The plan's message says which limits conflict.

      - alert: HeadroomGridFallsShort
        expr: max(headroom_upcoming_shortfalls) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: A grid's plan falls short in part of the next 36 hours
          action: Tell its operator. The dispatch's message says what is short, where, and by how much.

      - alert: HeadroomSolvesFailing
        expr: sum by (domain) (increase(headroom_plans_failed_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A {{ $labels.domain }} solve failed, also when tried from cold
          action: The last good plan stands. The log names the plan and the fault.

      - alert: HeadroomRejections
        expr: >-
          sum by (topic) (increase(headroom_rejections_total[15m]))
          > 0.01 * sum by (topic) (increase(headroom_events_total[15m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Over 1% of the records on {{ $labels.topic }} are rejected
          action: The dashboard and headroom.rejected give each reason.

      - alert: HeadroomOutputTooLarge
        expr: increase(headroom_outputs_oversized_total[15m]) > 0
        labels: {severity: critical}
        annotations:
          summary: A plan or an estimate was too large for its topic, and was not published
          action: headroom.rejected names it. Raise max.message.bytes of that topic.

      - alert: HeadroomFhirPollOverdue
        expr: max by (server) (headroom_fhir_poll_overdue_seconds) > 900
        labels: {severity: warning}
        annotations:
          summary: FHIR server {{ $labels.server }} has not been read to its end for 15 minutes, so schedules may be out of date
          action: The log says why. Nothing is lost, as polling goes on from its position.

      - alert: HeadroomRegistryAway
        expr: min(headroom_registry_up) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Records are waiting for the schema registry
          action: The log says why. They are kept for as long as headroom.waiting retains them.

      - alert: HeadroomFaults
        expr: increase(headroom_faults_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: Headroom met a fault of its own, and passed over a record or a piece of work
          action: Please report it, with the log.

      - alert: HeadroomDataSetAside
        expr: max by (domain) (delta(headroom_set_aside[1h])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: More {{ $labels.domain }} data is not believed
          action: The dashboard names the point or the provider. Mend the meter, and send corrections.

      - alert: HeadroomBookingsOutsideShifts
        expr: sum(increase(headroom_ehr_unplaced_bookings_total[1h])) > 0
        labels: {severity: warning}
        annotations:
          summary: The EHR sent a booking that falls in no shift, so it has no proposed time
          action: Send the provider's Slots, or widen the clinic's workingHours.

      # Reserves are meant to be exceeded now and then. Three standard deviations above the promise is unlikely to be luck.
      - alert: HeadroomRiskExceeded
        expr: max by (side) (headroom_score_excess_deviations) > 3
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: A grid's {{ $labels.side }} reserve is exceeded more often than its dispatches promised
          action: Move that grid to a more cautious model, or shorten its halfLifeDays.
