rule_files: [alerts.yml]

tests:
  - name: a source that stops is named, and a talking source or a quiet output is not
    interval: 1m
    input_series:
      - { series: 'marine_endpoint_last_message_timestamp_seconds{endpoint="gps"}', values: 0+60x3 180x10 }
      - { series: 'marine_endpoint_last_message_timestamp_seconds{endpoint="ais"}', values: 0+60x14 }
      - { series: 'marine_endpoint_last_message_timestamp_seconds{endpoint="pilot"}', values: 0x14 }
      - { series: 'marine_endpoint_up{endpoint="gps"}', values: 1x14 }
      - { series: 'marine_endpoint_up{endpoint="ais"}', values: 1x14 }
      - { series: 'marine_endpoint_up{endpoint="pilot"}', values: 1x14 }
      - { series: 'marine_endpoint_connections{endpoint="gps"}', values: 1x14 }
      - { series: 'marine_endpoint_connections{endpoint="ais"}', values: 1x14 }
      - { series: 'marine_endpoint_connections{endpoint="pilot"}', values: 1x14 }
      - { series: 'marine_endpoint_dropped_total{endpoint="gps",reason="noise"}', values: 0x14 }
      - { series: 'marine_endpoint_dropped_total{endpoint="ais",reason="noise"}', values: 0x14 }
    alert_rule_test:
      - { eval_time: 4m, alertname: MarineSourceSilent }
      - eval_time: 7m
        alertname: MarineSourceSilent
        exp_alerts:
          - exp_labels: { endpoint: gps, severity: warning }
            exp_annotations: { summary: "gps is connected, and sends nothing." }

  - name: an endpoint that stays down is named, and one that comes back is not
    interval: 1m
    input_series:
      - { series: 'marine_endpoint_up{endpoint="gps"}', values: 1 0 0 0 }
      - { series: 'marine_endpoint_up{endpoint="ais"}', values: 1 1 0 1 }
    alert_rule_test:
      - eval_time: 3m
        alertname: MarineEndpointDown
        exp_alerts:
          - exp_labels: { endpoint: gps, severity: critical }
            exp_annotations: { summary: gps is down. }

  - name: steady drops are named, and one burst is not
    interval: 1m
    input_series:
      - { series: 'marine_endpoint_dropped_total{endpoint="wifi",reason="queue-full"}', values: 0+50x10 }
      - { series: 'marine_endpoint_dropped_total{endpoint="log",reason="queue-full"}', values: 0x4 900x5 }
    alert_rule_test:
      - eval_time: 6m
        alertname: MarineQueueDropping
        exp_alerts:
          - exp_labels: { endpoint: wifi, reason: queue-full, severity: warning }
            exp_annotations: { summary: "wifi cannot keep up, and is losing messages." }

  - name: five wrong sums in a hundred are named, and one in a thousand is not
    interval: 1m
    input_series:
      - { series: 'marine_route_messages_in_total{route="mast"}', values: 0+1000x12 }
      - { series: 'marine_route_messages_in_total{route="boat"}', values: 0+1000x12 }
      - { series: 'marine_route_dropped_total{route="mast",reason="bad-checksum"}', values: 0+50x12 }
      - { series: 'marine_route_dropped_total{route="boat",reason="bad-checksum"}', values: 0+1x12 }
    alert_rule_test:
      - eval_time: 10m
        alertname: MarineChecksumErrorsRising
        exp_alerts:
          - exp_labels: { route: mast, severity: warning }
            exp_annotations: { summary: mast gets damaged messages; check the wiring. }
