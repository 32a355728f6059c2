# Nothing comes in, and nothing goes out but to the namespace's own pods and to DNS, unless a policy below allows it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - to:
        - podSelector: {}
    - ports:
        - { port: 53, protocol: UDP }
        - { port: 53, protocol: TCP }
---
# For webhooks, and the identity provider.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway-out
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: gateway } }
  policyTypes: [Egress]
  egress:
    - ports:
        - port: 443
---
# Give this label to the namespace of the ingress controller.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: gateway-in
spec:
  podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [gateway] }] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector: { matchLabels: { aiem/ingress: "true" } }
      ports:
        - port: 8080
---
# The services call each other, each with the service secret.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service }
    matchExpressions: [{ key: app.kubernetes.io/name, operator: NotIn, values: [gateway] }]
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/component: service } }
      ports:
        - port: 8080
---
# A partition has no store.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: postgres
spec:
  podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [postgres] }] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [gateway, registry, catalog, engine, planner] }] }
      ports:
        - port: 5432
---
# Add your own subscribers here.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: rabbitmq
spec:
  podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [rabbitmq] }] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/component: service } }
      ports:
        - port: 5672
---
# Its pages have no password, so they are reached only by kubectl port-forward.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: jaeger
spec:
  podSelector: { matchExpressions: [{ key: app.kubernetes.io/name, operator: In, values: [jaeger] }] }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: { matchLabels: { app.kubernetes.io/component: service } }
      ports:
        - port: 4318
