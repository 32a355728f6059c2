apiVersion: apps/v1
kind: Deployment
metadata:
  name: registry
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: registry }
  template:
    metadata:
      labels: { app.kubernetes.io/name: registry, app.kubernetes.io/component: service }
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
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: registry }
      containers:
        - name: registry
          image: aiem:set-in-kustomization
          args: [Aiem.LinkRegistry.dll]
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
            requests: { cpu: 200m, memory: 256Mi }
            limits: { cpu: "2", memory: 2Gi }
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
  name: registry
spec:
  selector: { app.kubernetes.io/name: registry }
  ports:
    - { name: http, port: 8080 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: registry
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: registry }
