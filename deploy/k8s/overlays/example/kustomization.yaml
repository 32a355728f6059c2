# Copy this folder, put in your own registry and host, and then:
#   deploy/new-secrets FOLDER/secrets.env && kubectl apply --kustomize FOLDER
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
