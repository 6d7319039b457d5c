global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: marine-router
    static_configs:
      - targets: ["router:9110"]
