# For `promtool test rules`. In each case "bad" must alert, and its neighbours must not.
rule_files: [../../packaging/prometheus/alerts.yml]
evaluation_interval: 1m
tests:
  - name: a station that is down, but not a restart or another job
    interval: 1m
    input_series:
      - {series: 'up{job="kiosk", instance="bad"}', values: 0x10}
      - {series: 'up{job="kiosk", instance="restarted"}', values: 0 0 1x8}
      - {series: 'up{job="node", instance="server"}', values: 0x10}
    alert_rule_test:
      - {alertname: KioskDown, eval_time: 4m}
      - alertname: KioskDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {instance: bad, job: kiosk, severity: critical}
            exp_annotations:
              summary: "bad does not answer. Check its power, network and service."

  - name: a failing disk, but not a choice of staff
    interval: 1m
    input_series:
      - {series: 'kiosk_out_of_service{instance="bad", cause="disk"}', values: 1x5}
      - {series: 'kiosk_out_of_service{instance="closed", cause="staff"}', values: 1x5}
      - {series: 'kiosk_out_of_service{instance="good", cause="disk"}', values: 0x5}
    alert_rule_test:
      - {alertname: KioskDiskFailing, eval_time: 1m}
      - alertname: KioskDiskFailing
        eval_time: 3m
        exp_alerts:
          - exp_labels: {instance: bad, cause: disk, severity: critical}
            exp_annotations:
              summary: "bad cannot use its disk and serves nobody. It may be full."

  - name: a station that staff forgot out of service
    interval: 1m
    input_series:
      - {series: 'kiosk_out_of_service{instance="bad", cause="staff"}', values: 1x300}
      - {series: 'kiosk_out_of_service{instance="good", cause="staff"}', values: 0x300}
    alert_rule_test:
      - {alertname: KioskLeftOutOfService, eval_time: 3h}
      - alertname: KioskLeftOutOfService
        eval_time: 241m
        exp_alerts:
          - exp_labels: {instance: bad, cause: staff, severity: warning}
            exp_annotations:
              summary: "bad was taken out of service by staff, and still is."

  - name: a damaged journal, at once
    interval: 1m
    input_series:
      - {series: 'kiosk_alerts{instance="bad", kind="damaged-journal"}', values: 0 1}
      - {series: 'kiosk_alerts{instance="late", kind="clock"}', values: 1 1}
    alert_rule_test:
      - {alertname: KioskJournalDamaged, eval_time: 0m}
      - alertname: KioskJournalDamaged
        eval_time: 1m
        exp_alerts:
          - exp_labels: {instance: bad, kind: damaged-journal, severity: critical}
            exp_annotations:
              summary: "bad found its journal damaged. Read kiosk status there."

  - name: any other alert, in a while
    interval: 1m
    input_series:
      - {series: 'kiosk_alerts{instance="bad", kind="clock"}', values: 1x15}
      - {series: 'kiosk_alerts{instance="bad", kind="damaged-journal"}', values: 1x15}
      - {series: 'kiosk_alerts{instance="good", kind="clock"}', values: 0x15}
    alert_rule_test:
      - {alertname: KioskAlertStanding, eval_time: 9m}
      - alertname: KioskAlertStanding
        eval_time: 11m
        exp_alerts:
          - exp_labels: {instance: bad, kind: clock, severity: warning}
            exp_annotations:
              summary: "bad has an alert for staff: clock."

  - name: many restarts, but not one
    interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="kiosk", instance="bad"}', values: 1+60x5}
      - {series: 'process_start_time_seconds{job="kiosk", instance="upgraded"}', values: 1 60x4}
    alert_rule_test:
      - {alertname: KioskRestarting, eval_time: 2m}
      - alertname: KioskRestarting
        eval_time: 4m
        exp_alerts:
          - exp_labels: {instance: bad, job: kiosk, severity: warning}
            exp_annotations:
              summary: "bad keeps restarting. Read its log."

  - name: one library out of reach, but not by the choice of staff
    interval: 1m
    input_series:
      - {series: 'kiosk_library_online{instance="bad", library="MAIN"}', values: 1x15}
      - {series: 'kiosk_library_online{instance="bad", library="EAST"}', values: 0x15}
      - {series: 'kiosk_working_offline{instance="bad"}', values: 0x15}
      - {series: 'kiosk_library_online{instance="chosen", library="MAIN"}', values: 0x15}
      - {series: 'kiosk_working_offline{instance="chosen"}', values: 1x15}
    alert_rule_test:
      - {alertname: KioskLibraryOutOfReach, eval_time: 9m}
      - alertname: KioskLibraryOutOfReach
        eval_time: 11m
        exp_alerts:
          - exp_labels: {instance: bad, library: EAST, severity: warning}
            exp_annotations:
              summary: "bad cannot reach EAST and works offline."

  - name: a station that staff forgot offline
    interval: 1m
    input_series:
      - {series: 'kiosk_working_offline{instance="bad"}', values: 1x300}
      - {series: 'kiosk_working_offline{instance="good"}', values: 0x300}
    alert_rule_test:
      - {alertname: KioskLeftOffline, eval_time: 3h}
      - alertname: KioskLeftOffline
        eval_time: 241m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad was switched to work offline by staff, and still is."

  - name: a stuck backlog, but not one that drains or waits for the connection
    interval: 1m
    input_series:
      - {series: 'kiosk_backlog_age_seconds{instance="bad"}', values: 7200+60x40}
      - {series: 'kiosk_library_online{instance="bad", library="MAIN"}', values: 1x40}
      - {series: 'kiosk_entries{instance="bad", state="queued"}', values: 5x40}
      - {series: 'kiosk_backlog_age_seconds{instance="draining"}', values: 7200+60x40}
      - {series: 'kiosk_library_online{instance="draining", library="MAIN"}', values: 1x40}
      - {series: 'kiosk_entries{instance="draining", state="queued"}', values: 9000-100x40}
      - {series: 'kiosk_backlog_age_seconds{instance="offline"}', values: 7200+60x40}
      - {series: 'kiosk_library_online{instance="offline", library="MAIN"}', values: 0x40}
      - {series: 'kiosk_entries{instance="offline", state="queued"}', values: 5x40}
    alert_rule_test:
      - {alertname: KioskBacklogStuck, eval_time: 10m}
      - alertname: KioskBacklogStuck
        eval_time: 30m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad is online, but its backlog does not shrink."

  - name: a backlog over a day old
    interval: 1m
    input_series:
      - {series: 'kiosk_backlog_age_seconds{instance="bad"}', values: 90000+60x20}
      - {series: 'kiosk_backlog_age_seconds{instance="recent"}', values: 7200+60x20}
    alert_rule_test:
      - {alertname: KioskBacklogOld, eval_time: 10m}
      - alertname: KioskBacklogOld
        eval_time: 16m
        exp_alerts:
          - exp_labels: {instance: bad, severity: critical}
            exp_annotations:
              summary: "bad holds entries over a day old that the library lacks."

  - name: entries left for staff, but not those dealt with
    interval: 1m
    input_series:
      - {series: 'kiosk_entries{instance="bad", state="attention"}', values: 2x70}
      - {series: 'kiosk_entries{instance="tended", state="attention"}', values: 2x30 0x40}
      - {series: 'kiosk_entries{instance="tended", state="queued"}', values: 9x70}
    alert_rule_test:
      - {alertname: KioskNeedsAttention, eval_time: 50m}
      - alertname: KioskNeedsAttention
        eval_time: 61m
        exp_alerts:
          - exp_labels: {instance: bad, state: attention, severity: warning}
            exp_annotations:
              summary: "bad has entries that staff must decide on: 2."

  - name: tasks that stay open, but not those done in a morning
    interval: 5m
    input_series:
      - {series: 'kiosk_tasks{instance="bad"}', values: 3x60}
      - {series: 'kiosk_tasks{instance="tended"}', values: 3x36 0x23}
    alert_rule_test:
      - {alertname: KioskTasksOpen, eval_time: 3h}
      - alertname: KioskTasksOpen
        eval_time: 4h2m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad has tasks that stay open: 3."

  - name: a slow library, but not one slow answer in twenty
    interval: 1m
    input_series:
      - {series: 'kiosk_exchange_duration_seconds_bucket{instance="bad", library="MAIN", le="3.0"}', values: 0+10x40}
      - {series: 'kiosk_exchange_duration_seconds_bucket{instance="bad", library="MAIN", le="10.0"}', values: 0+20x40}
      - {series: 'kiosk_exchange_duration_seconds_bucket{instance="bad", library="MAIN", le="+Inf"}', values: 0+20x40}
      - {series: 'kiosk_exchange_duration_seconds_bucket{instance="good", library="MAIN", le="3.0"}', values: 0+19x40}
      - {series: 'kiosk_exchange_duration_seconds_bucket{instance="good", library="MAIN", le="10.0"}', values: 0+20x40}
      - {series: 'kiosk_exchange_duration_seconds_bucket{instance="good", library="MAIN", le="+Inf"}', values: 0+20x40}
    alert_rule_test:
      - {alertname: KioskLibrarySlow, eval_time: 10m}
      - alertname: KioskLibrarySlow
        eval_time: 30m
        exp_alerts:
          - exp_labels: {instance: bad, library: MAIN, severity: warning}
            exp_annotations:
              summary: "bad often waits over 3 s for MAIN."

  - name: a device fault, but not a change of paper
    interval: 1m
    input_series:
      - {series: 'kiosk_device_fault{instance="bad", device="printer"}', values: 1x10}
      - {series: 'kiosk_device_fault{instance="refilled", device="printer"}', values: 1 1 0x8}
    alert_rule_test:
      - {alertname: KioskDeviceFault, eval_time: 4m}
      - alertname: KioskDeviceFault
        eval_time: 6m
        exp_alerts:
          - exp_labels: {instance: bad, device: printer, severity: warning}
            exp_annotations:
              summary: "bad has a fault in a device: printer."

  - name: an old block list
    interval: 1m
    input_series:
      - {series: 'kiosk_block_list_age_seconds{instance="bad"}', values: 604770+60x2}
      - {series: 'kiosk_block_list_age_seconds{instance="good"}', values: 86400+60x2}
    alert_rule_test:
      - {alertname: KioskBlockListOld, eval_time: 0m}
      - alertname: KioskBlockListOld
        eval_time: 1m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad has a block list over a week old. Load a new one."

  - name: a hub that is out of reach or refuses, but not one that restarts
    interval: 1m
    input_series:
      - {series: 'kiosk_hub_online{instance="bad"}', values: 0x20}
      - {series: 'kiosk_hub_refused{instance="bad"}', values: 0x20}
      - {series: 'kiosk_hub_online{instance="refused"}', values: 0x20}
      - {series: 'kiosk_hub_refused{instance="refused"}', values: 1x20}
      - {series: 'kiosk_hub_online{instance="restarted"}', values: 0 0 1x18}
    alert_rule_test:
      - {alertname: KioskHubOutOfReach, eval_time: 9m}
      - alertname: KioskHubOutOfReach
        eval_time: 11m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad cannot use the hub, and would recover alone."
      - {alertname: KioskHubRefused, eval_time: 1m}
      - alertname: KioskHubRefused
        eval_time: 3m
        exp_alerts:
          - exp_labels: {instance: refused, severity: critical}
            exp_annotations:
              summary: "refused is shut out of the hub. Run kiosk doctor there."

  - name: a station that lags behind the hub, but not a busy one or one that is cut off
    interval: 1m
    input_series:
      - {series: 'kiosk_hub_online{instance="bad"}', values: 1x20}
      - {series: 'kiosk_hub_unpublished{instance="bad"}', values: 5x20}
      - {series: 'kiosk_hub_online{instance="busy"}', values: 1x20}
      - {series: 'kiosk_hub_unpublished{instance="busy"}', values: 1x8 0 1x10}
      - {series: 'kiosk_hub_online{instance="cut-off"}', values: 0x20}
      - {series: 'kiosk_hub_unpublished{instance="cut-off"}', values: 5x20}
    alert_rule_test:
      - {alertname: KioskHubBehind, eval_time: 14m}
      - alertname: KioskHubBehind
        eval_time: 16m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad reaches the hub, but does not catch up with it."

  - name: a station that is passed over, at once, but not one that is waited for
    interval: 1m
    input_series:
      - {series: 'kiosk_hub_passed_over{instance="bad"}', values: 0 1}
      - {series: 'kiosk_hub_passed_over{instance="patient"}', values: 0 0}
      - {series: 'kiosk_hub_waited_for{instance="patient"}', values: 1 1}
    alert_rule_test:
      - {alertname: KioskStationPassedOver, eval_time: 0m}
      - alertname: KioskStationPassedOver
        eval_time: 1m
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations:
              summary: "bad replayed without a silent station. See kiosk stations."

  - name: a call for help that nobody answers, and only once
    interval: 1m
    input_series:
      - {series: 'kiosk_alerts{instance="bad", kind="help"}', values: 1x15}
      - {series: 'kiosk_alerts{instance="answered", kind="help"}', values: 1 1 0x13}
    alert_rule_test:
      - {alertname: KioskCallUnanswered, eval_time: 2m}
      - {alertname: KioskAlertStanding, eval_time: 12m}
      - alertname: KioskCallUnanswered
        eval_time: 4m
        exp_alerts:
          - exp_labels: {instance: bad, kind: help, severity: warning}
            exp_annotations:
              summary: "A patron at bad has called for help, and nobody has come."
