# One replica. It judges the range that the engine gives it, and has no store.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: engine-1
spec:
  replicas: 1
  strategy: { type: Recreate }
  selector:
    matchLabels: { app.kubernetes.io/name: engine-1 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: engine-1, app.kubernetes.io/component: service }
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
        - name: engine-1
          image: aiem:set-in-kustomization
          args: [Aiem.InterferenceEngine.dll]
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - configMapRef: { name: aiem-settings }
          env:
            - name: Aiem__ServiceSecret
              valueFrom: { secretKeyRef: { name: aiem-secrets, key: SERVICE_SECRET } }
            - name: RABBITMQ_PASSWORD
              valueFrom: { secretKeyRef: { name: aiem-secrets, key: RABBITMQ_PASSWORD } }
            - name: Aiem__RabbitMq
              value: amqp://aiem:$(RABBITMQ_PASSWORD)@rabbitmq:5672/
            - name: Aiem__Partition
              value: "1"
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
            requests: { cpu: 500m, memory: 768Mi }
            limits: { cpu: "4", memory: 2Gi }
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
  name: engine-1
spec:
  selector: { app.kubernetes.io/name: engine-1 }
  ports:
    - { name: http, port: 8080 }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: engine-1
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: engine-1 }
