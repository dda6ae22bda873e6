apiVersion: 1
providers:
  - name: Headroom
    type: file
    options: {path: /etc/grafana/dashboards}
