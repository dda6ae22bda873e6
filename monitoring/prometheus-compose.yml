# For docker-compose.yml, and a model for any Headroom that demands a token.
global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: headroom
    metrics_path: /prometheus
    authorization:
      credentials_file: /tmp/read-token
    static_configs:
      - targets: ["headroom:8080"]
