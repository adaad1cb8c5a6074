# Alert rules for a fleet of stations, scraped under the job name "kiosk".
groups:
  - name: ncip-kiosk
    rules:
      - alert: KioskDown
        expr: up{job="kiosk"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer. Check its power, network and service."

      - alert: KioskDiskFailing
        expr: kiosk_out_of_service{cause="disk"} == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot use its disk and serves nobody. It may be full."

      - alert: KioskJournalDamaged
        expr: kiosk_alerts{kind="damaged-journal"} > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} found its journal damaged. Read kiosk status there."

      - alert: KioskRestarting
        expr: changes(process_start_time_seconds{job="kiosk"}[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} keeps restarting. Read its log."

      - alert: KioskLeftOutOfService
        expr: kiosk_out_of_service{cause="staff"} == 1
        for: 4h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} was taken out of service by staff, and still is."

      - alert: KioskLibraryOutOfReach
        expr: kiosk_library_online == 0 unless ignoring (library) kiosk_working_offline == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot reach {{ $labels.library }} and works offline."

      - alert: KioskLeftOffline
        expr: kiosk_working_offline == 1
        for: 4h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} was switched to work offline by staff, and still is."

      - alert: KioskBacklogStuck
        # A long backlog that is draining is not stuck.
        expr: >-
          kiosk_backlog_age_seconds > 3600
          and min without (library) (kiosk_library_online) == 1
          and sum without (state) (delta(kiosk_entries{state=~"queued|unsure"}[15m])) >= 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is online, but its backlog does not shrink."

      - alert: KioskBacklogOld
        expr: kiosk_backlog_age_seconds > 86400
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} holds entries over a day old that the library lacks."

      - alert: KioskNeedsAttention
        expr: kiosk_entries{state="attention"} > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has entries that staff must decide on: {{ $value }}."

      - alert: KioskTasksOpen
        # Longer than for a decision: pulling holds and checking fines can take a morning.
        expr: kiosk_tasks > 0
        for: 4h
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has tasks that stay open: {{ $value }}."

      - alert: KioskLibrarySlow
        expr: histogram_quantile(0.9, rate(kiosk_exchange_duration_seconds_bucket[15m])) > 3
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} often waits over 3 s for {{ $labels.library }}."

      - alert: KioskDeviceFault
        expr: kiosk_device_fault == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has a fault in a device: {{ $labels.device }}."

      - alert: KioskAlertStanding
        expr: kiosk_alerts{kind!~"damaged-journal|help"} > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has an alert for staff: {{ $labels.kind }}."

      - alert: KioskBlockListOld
        expr: kiosk_block_list_age_seconds > 7 * 86400
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has a block list over a week old. Load a new one."

      - alert: KioskHubOutOfReach
        expr: kiosk_hub_online == 0 unless kiosk_hub_refused == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot use the hub, and would recover alone."

      - alert: KioskHubRefused
        expr: kiosk_hub_refused == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is shut out of the hub. Run kiosk doctor there."

      - alert: KioskHubBehind
        expr: kiosk_hub_unpublished > 0 and kiosk_hub_online == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} reaches the hub, but does not catch up with it."

      - alert: KioskStationPassedOver
        expr: kiosk_hub_passed_over > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} replayed without a silent station. See kiosk stations."

      - alert: KioskCallUnanswered
        expr: kiosk_alerts{kind="help"} > 0
        for: 3m
        labels: {severity: warning}
        annotations:
          summary: "A patron at {{ $labels.instance }} has called for help, and nobody has come."
