# Copy this folder, and put in your own image and host. docs/operations.md has the commands.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: aiem
resources:
  - ../../base
  - namespace.yaml
images:
  - name: aiem
    newName: images.example/aiem
secretGenerator:
  - name: aiem-secrets
    envs: [secrets.env]
patches:
  - path: settings.yaml
  - path: ingress.yaml
