apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: aiem
spec:
  tls:
    - hosts: [aiem.invalid]
      secretName: aiem-tls
  rules:
    - host: aiem.invalid
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service: { name: gateway, port: { name: http } }
