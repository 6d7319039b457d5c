# The router, Prometheus and Grafana, reachable from this computer only. The dashboard is at http://127.0.0.1:3000.
name: marine-router

services:
  router:
    build: ../..
    restart: unless-stopped
    ports: ["127.0.0.1:10110:10110"]
    volumes: ["./routes.yaml:/etc/marine-router/routes.yaml:ro"]
    # For a serial port:
    # devices: [/dev/ttyUSB0]
    # group_add: [dialout]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /dashboards/marine-router.json
    volumes:
      - ./grafana:/etc/grafana/provisioning:ro
      - ./dashboard.json:/dashboards/marine-router.json:ro

volumes:
  prometheus:
