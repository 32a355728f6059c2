apiVersion: v1
kind: ConfigMap
metadata:
  name: aiem-settings
data:
  ASPNETCORE_URLS: http://+:8080
  Aiem__Services__registry: http://registry:8080
  Aiem__Services__catalog: http://catalog:8080
  Aiem__Services__engine: http://engine:8080
  Aiem__Services__planner: http://planner:8080
  Aiem__TracedPercent: "10"
  Logging__Console__FormatterName: json
  OTEL_EXPORTER_OTLP_PROTOCOL: http/protobuf
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: http://jaeger:4318/v1/traces
