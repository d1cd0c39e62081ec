global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # One job for each server or cluster, with a name that starts with "tickbook". List every node, not the proxy.
  - job_name: tickbook
    static_configs:
      - targets: ['127.0.0.1:8080']
    # Unless the server is on loopback, it needs its metrics.token:
    # authorization: { credentials_file: /etc/prometheus/tickbook-token }
