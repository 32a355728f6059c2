apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: aiem
  # An import is large, and may be silent for minutes. Other controllers have their own names for these.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 2g
    nginx.ingress.kubernetes.io/proxy-read-timeout: "1800"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [aiem.example]
      secretName: aiem-tls
  rules:
    - host: aiem.example
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: gateway, port: { name: http } }
