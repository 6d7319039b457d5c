groups:
  - name: marine-router
    rules:
      # Only an endpoint that is read counts noise, which tells sources from outputs. A server is quiet whenever nobody calls.
      - alert: MarineSourceSilent
        expr: |
          time() - marine_endpoint_last_message_timestamp_seconds > 60
            and marine_endpoint_up == 1
            and marine_endpoint_connections > 0
            and ignoring (reason) marine_endpoint_dropped_total{reason="noise"}
        for: 1m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.endpoint }} is connected, and sends nothing." }

      - alert: MarineEndpointDown
        expr: marine_endpoint_up == 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: "{{ $labels.endpoint }} is down." }

      - alert: MarineQueueDropping
        expr: |
          rate(marine_endpoint_dropped_total{reason=~"queue-full|stale"}[2m]) > 0
            or rate(marine_route_dropped_total{reason="queue-full"}[2m]) > 0
        for: 3m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.endpoint }}{{ $labels.route }} cannot keep up, and is losing messages." }

      # More than one message in a hundred on a route, or one in ten seconds where framing checks the sum.
      - alert: MarineChecksumErrorsRising
        expr: |
          rate(marine_route_dropped_total{reason="bad-checksum"}[5m]) > ignoring (reason) 0.01 * rate(marine_route_messages_in_total[5m])
            or rate(marine_endpoint_dropped_total{reason="bad-checksum"}[5m]) > 0.1
        for: 5m
        labels: { severity: warning }
        annotations: { summary: "{{ $labels.endpoint }}{{ $labels.route }} gets damaged messages; check the wiring." }
