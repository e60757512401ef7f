limits:
  # The vendor allows each token 5 a second. The rest of the period allows for uneven travel times.
  vendor: { rate: 5/1100ms, partitioned: true }
policies:
  vendor: { rateLimit: vendor, maxWait: 30s }
proxy:
  listen: 127.0.0.1:0
  routes:
    - host: 127.0.0.1
      key: vendor
      partition: { header: authorization }
