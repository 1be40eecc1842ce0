name: A service level as a test
description: Fails a build when a change to the capacity plan breaks the promised response times.
time_unit: ms
parameters: {workers: 8}

network:
  sources:
    requests: {rate: 150/s, to: api}
  stations:
    api:
      servers: workers
      capacity: 64
      service: {lognormal: {mean: 35 ms, sd: 30 ms}}

measures:
  p99: quantile(api.response, 0.99)

run:
  precision: {of: [p99], relative: 2%}

# Each must hold over the whole interval, or `run` exits with 1. Try --set workers=6.
expect:
  - p99 < 180 ms
  - api.loss_probability < 0.1%
