packages:
  - packages/*
  - test
allowBuilds:
  esbuild: false
  protobufjs: false
  unix-dgram: false
