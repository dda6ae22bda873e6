# Kafka, Headroom, a simulated feed, Prometheus and Grafana, published on this machine's loopback only.
#
#   export HEADROOM_HTTP_READ_TOKEN=$(openssl rand -hex 24) HEADROOM_HTTP_WRITE_TOKEN=$(openssl rand -hex 24)
#   docker compose up --build
#
# The dashboard is then on port 8080 (sign in with the read token), Grafana on 3000 and Kafka on 9092.
services:
  kafka:
    image: apache/kafka:4.1.0
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,OUTSIDE://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,OUTSIDE://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,OUTSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "kafka:19092"]
      interval: 10s
      timeout: 15s
      retries: 12

  headroom:
    build: .
    command: ["serve", "--bootstrap-servers", "kafka:19092"]
    environment:
      # There is no default: without a token Headroom says so and does not start.
      HEADROOM_HTTP_READ_TOKEN: ${HEADROOM_HTTP_READ_TOKEN:-}
      HEADROOM_HTTP_WRITE_TOKEN: ${HEADROOM_HTTP_WRITE_TOKEN:-}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["headroom:/data"]
    mem_limit: 2g
    stop_grace_period: 30s
    restart: on-failure:5
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - bash
        - -c
        - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/readiness HTTP/1.0\r\n\r\n' >&3 && head -1 <&3 | grep -q ' 200'
      interval: 5s
      retries: 24

  feed:
    build: .
    command: ["demo", "--feed-only", "--bootstrap-servers", "kafka:19092"]
    depends_on:
      headroom: {condition: service_healthy}

  prometheus:
    image: prom/prometheus:v3.5.0
    environment:
      READ_TOKEN: ${HEADROOM_HTTP_READ_TOKEN:-}
    # Prometheus takes a token from a file, not from a variable.
    entrypoint:
      - sh
      - -c
      - >-
        umask 077 && printf %s "$$READ_TOKEN" > /tmp/read-token &&
        exec prometheus --config.file=/etc/headroom/prometheus-compose.yml --storage.tsdb.path=/prometheus
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./monitoring:/etc/headroom:ro", "prometheus:/prometheus"]

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      # Anyone on this machine may look, and there is no account with a known password.
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/headroom-service.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./monitoring/grafana/dashboards:/etc/grafana/dashboards:ro
    depends_on: [prometheus]

volumes:
  kafka:
  headroom:
  prometheus:
