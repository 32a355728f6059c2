# One replica. It judges the lowest range, and writes the alerts of all. To scale it, add partitions.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: engine
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels: { app.kubernetes.io/name: engine }
  template:
    metadata:
      labels: { app.kubernetes.io/name: engine, app.kubernetes.io/component: service }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: engine
          image: aiem:set-in-kustomization
          args: [Aiem.InterferenceEngine.dll]
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - configMapRef: { name: aiem-settings }
          env:
            - name: Aiem__ServiceSecret
              valueFrom: { secretKeyRef: { name: aiem-secrets, key: SERVICE_SECRET } }
            - name: POSTGRES_PASSWORD
              valueFrom: { secretKeyRef: { name: aiem-secrets, key: POSTGRES_PASSWORD } }
            - name: Aiem__Postgres
              value: Host=postgres;Port=5432;Database=aiem;Username=aiem;Password=$(POSTGRES_PASSWORD)
            - name: RABBITMQ_PASSWORD
              valueFrom: { secretKeyRef: { name: aiem-secrets, key: RABBITMQ_PASSWORD } }
            - name: Aiem__RabbitMq
              value: amqp://aiem:$(RABBITMQ_PASSWORD)@rabbitmq:5672/
            - name: Aiem__Partitions__SplitMHz
              value: "12000"
            - name: Aiem__Services__engine_1
              value: http://engine-1:8080
          startupProbe:
            httpGet: { path: /health/live, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 10
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /health/serving, port: http }
            periodSeconds: 5
            timeoutSeconds: 6
          resources:
            requests: { cpu: 500m, memory: 1Gi }
            limits: { cpu: "4", memory: 3Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: scratch, mountPath: /tmp }
      volumes:
        - name: scratch
          emptyDir: { sizeLimit: 2Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: engine
spec:
  # It holds back its own results until it has caught up, and must meanwhile take rules, or the restore that it waits for.
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: engine }
  ports:
    - { name: http, port: 8080 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: engine
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: engine }
