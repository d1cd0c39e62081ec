# promtool test rules alerts.test.yml
# A series has a sample a minute. Each check lists every alert that is firing at that time.
rule_files: [alerts.yml]
evaluation_interval: 15s

tests:
  - name: A healthy single server raises nothing, though it has no leader
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_ready{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_failures_total{job="tickbook", instance="a"}'
        values: 3x30
      - series: 'up{job="other", instance="x"}'
        values: 0x30
      - series: 'nodejs_eventloop_lag_p99_seconds{job="other", instance="x"}'
        values: 1x30
    promql_expr_test:
      - expr: &firing count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples: []

  - name: A cluster whose nodes are all down
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x4 0x25
      - series: 'up{job="tickbook", instance="b"}'
        values: 1x4 0x25
      - series: 'tickbook_leader{job="tickbook", instance="a"}'
        values: 1x4 stale
      - series: 'tickbook_leader{job="tickbook", instance="b"}'
        values: 0x4 stale
    promql_expr_test:
      - expr: *firing
        eval_time: 5m30s
        exp_samples: []
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - { labels: '{alertname="TickbookDown"}', value: 1 }
      - expr: *firing
        eval_time: 30m
        exp_samples:
          - { labels: '{alertname="TickbookDown"}', value: 1 }

  - name: Nothing is scraped at all
    interval: 1m
    input_series:
      - series: 'up{job="other", instance="x"}'
        values: 1x30
    promql_expr_test:
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - { labels: '{alertname="TickbookDown"}', value: 1 }

  - name: One node of two is down
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'up{job="tickbook", instance="b"}'
        values: 0x30
      - series: 'tickbook_leader{job="tickbook", instance="a"}'
        values: 1x30
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="TickbookNodeDown", instance="b"}', value: 1 }

  - name: A handover raises nothing, and a lasting lack of a leader does
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_leader{job="tickbook", instance="a"}'
        values: 1x4 0x25
      - series: 'tickbook_leader{job="tickbook", instance="b"}'
        values: 0x4 1x4 0x20
    promql_expr_test:
      - expr: *firing
        eval_time: 6m
        exp_samples: []
      - expr: *firing
        eval_time: 10m15s
        exp_samples: []
      - expr: *firing
        eval_time: 10m30s
        exp_samples:
          - { labels: '{alertname="TickbookNoLeader"}', value: 1 }

  - name: The leader changes three times, then a fourth
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_leader{job="tickbook", instance="a"}'
        values: 1 0 1 0 1x26
      - series: 'tickbook_leader{job="tickbook", instance="b"}'
        values: 0 1 0 1 0x26
    promql_expr_test:
      - expr: *firing
        eval_time: 3m
        exp_samples: []
      - expr: *firing
        eval_time: 4m
        exp_samples:
          - { labels: '{alertname="TickbookLeaderUnstable"}', value: 1 }
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: Storage fails
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_ready{job="tickbook", instance="a"}'
        values: 1x4 0x4 1x20
      - series: 'tickbook_failures_total{job="tickbook", instance="a"}'
        values: 0x4 1x25
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m30s
        exp_samples:
          - { labels: '{alertname="TickbookFailures", instance="a"}', value: 1 }
      - expr: *firing
        eval_time: 6m
        exp_samples:
          - { labels: '{alertname="TickbookFailures", instance="a"}', value: 1 }
          - { labels: '{alertname="TickbookNotReady", instance="a"}', value: 1 }
      - expr: *firing
        eval_time: 11m
        exp_samples: []

  - name: 1.1% of frames are later than 250 ms on one node, and 0.9% on another
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="a", le="0.1"}'
        values: 0+500x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="a", le="0.25"}'
        values: 0+989x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="a", le="0.5"}'
        values: 0+1000x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="a", le="+Inf"}'
        values: 0+1000x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="b", le="0.1"}'
        values: 0+500x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="b", le="0.25"}'
        values: 0+991x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="b", le="0.5"}'
        values: 0+1000x30
      - series: 'tickbook_feed_lag_seconds_bucket{job="tickbook", instance="b", le="+Inf"}'
        values: 0+1000x30
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 7m
        exp_samples:
          - { labels: '{alertname="TickbookFeedLag", instance="a"}', value: 1 }

  - name: The event loop is slow on one node
    interval: 1m
    input_series:
      - series: 'tickbook_ready{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_ready{job="tickbook", instance="b"}'
        values: 1x30
      - series: 'nodejs_eventloop_lag_p99_seconds{job="tickbook", instance="a"}'
        values: 0.11x30
      - series: 'nodejs_eventloop_lag_p99_seconds{job="tickbook", instance="b"}'
        values: 0.09x30
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="TickbookEventLoopSlow", instance="a"}', value: 1 }

  - name: Clients keep reconnecting
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_streams{job="tickbook", instance="a"}'
        values: 1000x30
      - series: 'tickbook_stream_reconnects_total{job="tickbook", instance="a"}'
        values: 0+110x30
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples: []
      - expr: *firing
        eval_time: 16m
        exp_samples:
          - { labels: '{alertname="TickbookReconnects"}', value: 1 }

  - name: Everyone reconnects once, and fewer than half do after that
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_streams{job="tickbook", instance="a"}'
        values: 1000x30
      - series: 'tickbook_stream_reconnects_total{job="tickbook", instance="a"}'
        values: 0 1000+90x29
    promql_expr_test:
      - expr: *firing
        eval_time: 5m
        exp_samples: []
      - expr: *firing
        eval_time: 12m
        exp_samples: []
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: The only client keeps reconnecting
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_streams{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_stream_reconnects_total{job="tickbook", instance="a"}'
        values: 0+3x30
    promql_expr_test:
      - expr: *firing
        eval_time: 20m
        exp_samples: []

  - name: One node keeps losing NATS, and another loses it once
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_nats_disconnects_total{job="tickbook", instance="a"}'
        values: 0+1x30
      - series: 'tickbook_nats_disconnects_total{job="tickbook", instance="b"}'
        values: 0x4 1x25
    promql_expr_test:
      - expr: *firing
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="TickbookNatsReconnects", instance="a"}', value: 1 }

  - name: Queues are measured against each server's own limits
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_command_queue_depth{job="tickbook", instance="a"}'
        values: 81x30
      - series: 'tickbook_limit{job="tickbook", instance="a", name="pendingCommands"}'
        values: 100x30
      - series: 'tickbook_streams{job="tickbook", instance="a"}'
        values: 810x30
      - series: 'tickbook_limit{job="tickbook", instance="a", name="connections"}'
        values: 1000x30
      - series: 'tickbook_command_queue_depth{job="tickbook", instance="b"}'
        values: 81x30
      - series: 'tickbook_limit{job="tickbook", instance="b", name="pendingCommands"}'
        values: 102x30
      - series: 'tickbook_streams{job="tickbook", instance="b"}'
        values: 810x30
      - series: 'tickbook_limit{job="tickbook", instance="b", name="connections"}'
        values: 1020x30
    promql_expr_test:
      - expr: *firing
        eval_time: 30s
        exp_samples: []
      - expr: *firing
        eval_time: 1m
        exp_samples:
          - { labels: '{alertname="TickbookCommandQueue", instance="a"}', value: 1 }
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="TickbookCommandQueue", instance="a"}', value: 1 }
          - { labels: '{alertname="TickbookConnections", instance="a"}', value: 1 }

  - name: Streams fall behind on one node; another is just within bounds, and a third is small
    interval: 1m
    input_series:
      - series: 'up{job="tickbook", instance="a"}'
        values: 1x30
      - series: 'tickbook_streams{job="tickbook", instance="a"}'
        values: 1000x30
      - series: 'tickbook_streams_behind{job="tickbook", instance="a"}'
        values: 101x30
      - series: 'tickbook_stream_queue_bytes{job="tickbook", instance="a"}'
        values: 270000000x30
      - series: 'tickbook_streams{job="tickbook", instance="b"}'
        values: 1000x30
      - series: 'tickbook_streams_behind{job="tickbook", instance="b"}'
        values: 100x30
      - series: 'tickbook_stream_queue_bytes{job="tickbook", instance="b"}'
        values: 260000000x30
      - series: 'tickbook_streams{job="tickbook", instance="c"}'
        values: 5x30
      - series: 'tickbook_streams_behind{job="tickbook", instance="c"}'
        values: 5x30
      - series: 'tickbook_stream_queue_bytes{job="tickbook", instance="c"}'
        values: 0x30
    promql_expr_test:
      - expr: *firing
        eval_time: 4m
        exp_samples: []
      - expr: *firing
        eval_time: 5m
        exp_samples:
          - { labels: '{alertname="TickbookStreamsBehind", instance="a"}', value: 1 }
          - { labels: '{alertname="TickbookStreamQueues", instance="a"}', value: 1 }
