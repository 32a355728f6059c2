apiVersion: v1
kind: ConfigMap
metadata:
  name: aiem-settings
data:
  Aiem__Authority: Example Spectrum Authority
