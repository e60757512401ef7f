packages:
  - packages/*
  - test
allowBuilds:
  esbuild: false
  unix-dgram: false
