# For a Headroom on this machine: prometheus --config.file=monitoring/prometheus.yml
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: headroom
    metrics_path: /prometheus
    static_configs:
      - targets: ["127.0.0.1:8080"]
