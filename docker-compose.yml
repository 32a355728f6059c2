# The whole platform, with the engine in two partitions. See docs/operations.md.
#   deploy/new-secrets .env && docker compose up --build --detach
name: aiem

x-settings: &settings
  ASPNETCORE_URLS: http://+:8080
  Aiem__ServiceSecret: ${SERVICE_SECRET:?run deploy/new-secrets .env}
  Aiem__Services__registry: http://registry:8080
  Aiem__Services__catalog: http://catalog:8080
  Aiem__Services__engine: http://engine:8080
  Aiem__Services__planner: http://planner:8080
  Logging__Console__FormatterName: json
  OTEL_EXPORTER_OTLP_PROTOCOL: http/protobuf
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: http://jaeger:4318/v1/traces

x-store: &store
  Aiem__Postgres: Host=postgres;Port=5432;Database=aiem;Username=aiem;Password=${POSTGRES_PASSWORD:?run deploy/new-secrets .env}

x-bus: &bus
  Aiem__RabbitMq: amqp://aiem:${RABBITMQ_PASSWORD:?run deploy/new-secrets .env}@rabbitmq:5672/

x-service: &service
  image: aiem:0.2.0
  pull_policy: never
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Uploads and archives pass through /tmp. Each container gets a volume of its own.
  volumes: [/tmp]
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health/serving"]
    interval: 10s
    timeout: 6s
    start_period: 3m

services:
  gateway:
    <<: *service
    build: { context: ., dockerfile: deploy/Dockerfile }
    ports:
      - "127.0.0.1:5080:8080"
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      <<: [*settings, *store]
      Aiem__AdminKey: ${ADMIN_KEY:?run deploy/new-secrets .env}
    command: [Aiem.Gateway.dll]
    mem_limit: 512m

  registry:
    <<: *service
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      <<: [*settings, *store, *bus]
    command: [Aiem.LinkRegistry.dll]
    mem_limit: 2g

  catalog:
    <<: *service
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      <<: [*settings, *store, *bus]
    command: [Aiem.PatternCatalog.dll]
    mem_limit: 1g

  engine:
    <<: *service
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      <<: [*settings, *store, *bus]
      Aiem__Partitions__SplitMHz: "12000"
      Aiem__Services__engine_1: http://engine-1:8080
    command: [Aiem.InterferenceEngine.dll]
    mem_limit: 3g

  engine-1:
    <<: *service
    environment:
      <<: [*settings, *bus]
      Aiem__Partition: "1"
    command: [Aiem.InterferenceEngine.dll]
    mem_limit: 2g

  planner:
    <<: *service
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      <<: [*settings, *store, *bus]
    command: [Aiem.Planner.dll]
    mem_limit: 2g

  postgres:
    image: postgres:18.1
    user: postgres
    restart: unless-stopped
    environment:
      POSTGRES_USER: aiem
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run deploy/new-secrets .env}
    command: [postgres, -c, max_connections=200]
    volumes: ["postgres:/var/lib/postgresql"]
    shm_size: 256m
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, aiem]
      interval: 5s

  rabbitmq:
    image: rabbitmq:4.1.4
    user: rabbitmq
    # Its data is filed under the name of its host.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: aiem
      RABBITMQ_DEFAULT_PASS: ${RABBITMQ_PASSWORD:?run deploy/new-secrets .env}
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 15s
      start_period: 1m

  jaeger:
    image: jaegertracing/jaeger:2.11.0
    user: "10001"
    restart: unless-stopped
    ports:
      - "127.0.0.1:16686:16686"
    mem_limit: 1g
    healthcheck:
      test: [CMD, wget, --quiet, --spider, "http://127.0.0.1:16686/"]
      interval: 15s

volumes:
  postgres:
  rabbitmq:
