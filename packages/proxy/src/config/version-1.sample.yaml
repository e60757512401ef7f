proxy:
  listen: 127.0.0.1:8080
  auth: { env: PROXY_AUTH }
  ca: { certFile: ca.pem, keyFile: ca.key }
  verifyUpstream: false
  upstreamProxy: http://me:hunter2@gateway.test:3128
  routes:
    - host: api.test
      path: /admin/*
      deny: true
    - host: "*.test"
      method: [GET, POST]
      key: api.Call
      partition: { header: Authorization }
      idempotent: true
policies:
  api.Call:
    rateLimit: { rate: 5/s, partitioned: true }
