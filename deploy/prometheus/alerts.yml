# Each server or cluster is one job, with a name that starts with "tickbook".
groups:
  - name: tickbook-availability
    rules:
      # Nodes that are down report nothing, so no other rule can see this.
      - alert: TickbookDown
        expr: |
          max by (job) (up{job=~"tickbook.*"}) == 0
          or (absent(tickbook_ready) unless on () up{job=~"tickbook.*"})
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: No Tickbook server can be scraped.
          description: Check that it is running, and that Prometheus sends its metrics.token.

      - alert: TickbookNodeDown
        expr: up{job=~"tickbook.*"} == 0 and on (job) up == 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} cannot be scraped.'
          description: The other nodes are up, and carry its clients.

      # A single server has no such metric.
      - alert: TickbookNoLeader
        expr: max by (job) (tickbook_leader) == 0
        for: 30s
        labels: { severity: critical }
        annotations:
          summary: No node of {{ $labels.job }} leads, so nobody can trade.
          description: A node must reach both PostgreSQL and NATS to lead. Their logs say which they lack.

      - alert: TickbookLeaderUnstable
        expr: sum by (job) (changes(tickbook_leader[15m])) > 6
        labels: { severity: warning }
        annotations:
          summary: The leader of {{ $labels.job }} keeps changing.
          description: Look for failed commits, a lost NATS connection or a stalled event loop.

      - alert: TickbookNotReady
        expr: tickbook_ready == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} refuses commands.'
          description: Its storage is failing, or it cannot reach a leader.

      - alert: TickbookFailures
        expr: increase(tickbook_failures_total[5m]) > 0
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} had a storage or internal failure.'
          description: Its log has the cause, at the level "error".

  - name: tickbook-service-levels
    rules:
      # A bucket ends at 0.25, so the estimate is on the right side of it.
      - alert: TickbookFeedLag
        expr: histogram_quantile(0.99, rate(tickbook_feed_lag_seconds_bucket[5m])) > 0.25
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Feed lag on {{ $labels.instance }} is {{ $value | humanizeDuration }} at p99, over 250 ms.
          description: Compare its CPU, event-loop delay and streams. In a cluster, check the nodes' clocks too.

      - alert: TickbookEventLoopSlow
        expr: nodejs_eventloop_lag_p99_seconds > 0.1 and on (job, instance) tickbook_ready
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The event loop of {{ $labels.instance }} is delayed by over 100 ms at p99.
          description: Its one thread is overloaded, or the machine is short of CPU.

      # The one wave of a restart has left the window before this fires.
      - alert: TickbookReconnects
        expr: |
          sum by (job) (increase(tickbook_stream_reconnects_total[5m]))
          > clamp_min(sum by (job) (avg_over_time(tickbook_streams[5m])) / 2, 20)
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Clients of {{ $labels.job }} keep reconnecting.
          description: Look at the proxy's timeouts, and for nodes that restart.

      - alert: TickbookNatsReconnects
        expr: increase(tickbook_nats_disconnects_total[10m]) > 2
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} keeps losing NATS.'
          description: The NATS server's log says why it closed each connection.

      - alert: TickbookCommandQueue
        expr: tickbook_command_queue_depth > ignoring (name) 0.8 * tickbook_limit{name="pendingCommands"}
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The command queue of {{ $labels.instance }} is over 80% full.
          description: At limits.pendingCommands, commands get 503. Look at the time that commits take.

      - alert: TickbookConnections
        expr: tickbook_streams > ignoring (name) 0.8 * tickbook_limit{name="connections"}
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} has over 80% of the streams that it allows.'
          description: At limits.connections, new streams get 429. Raise it, or add a node.

      - alert: TickbookStreamsBehind
        expr: tickbook_streams_behind > clamp_min(tickbook_streams / 10, 5)
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Over a tenth of the streams of {{ $labels.instance }} are behind.
          description: Their updates are being merged. So many at once points to the server's own network.

      - alert: TickbookStreamQueues
        expr: tickbook_stream_queue_bytes > 256 * 1024 * 1024
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Over 256 MiB is waiting for the clients of {{ $labels.instance }}.
          description: Each stream's queue is bounded, but together they take memory.
