# An overlay must give the secret aiem-secrets, the image and the host.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - settings.yaml
  - gateway.yaml
  - registry.yaml
  - catalog.yaml
  - engine.yaml
  - engine-1.yaml
  - planner.yaml
  - postgres.yaml
  - rabbitmq.yaml
  - jaeger.yaml
  - network-policies.yaml
  - ingress.yaml
images:
  - name: aiem
    newTag: 0.2.0
