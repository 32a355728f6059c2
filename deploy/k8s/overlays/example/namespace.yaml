apiVersion: v1
kind: Namespace
metadata:
  name: aiem
  labels:
    pod-security.kubernetes.io/enforce: restricted
