apiVersion: 1
providers:
  - { name: Marine Router, type: file, options: { path: /dashboards } }
