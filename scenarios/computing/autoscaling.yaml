name: A web service with retries and autoscaling
description: Demand triples for ten minutes. Requests time out and try again, and a controller starts machines that take a while to boot.
time_unit: s
parameters:
  boot: 60 s
network:
  state: {machines: 2, booting: 0, failed: 0}
  start: [check]
  events:
    check:    # the controller looks at the queue every 15 seconds
      schedule:
        - {event: grow, if: app.queue_length > 2 and machines + booting < 8}
        - {event: shrink, if: app.free > 2 and machines > 2}
        - {event: check, after: 15 s}
    grow: {do: [booting += 1], schedule: [{event: ready, after: boot}]}
    ready: {do: [booting -= 1, machines += 1]}
    shrink: {do: [machines -= 1]}
  sources:
    requests: {rate: {values: [3/s, 9/s, 3/s], at: [0, 5 min, 15 min]}, to: app}
  stations:
    app:
      servers: machines
      service: {lognormal: {mean: 400 ms, sd: 300 ms}}
      patience: 2 s
      on_abandon: {do: [job.tries += 1, failed += job.tries == 3]}
      abandon_to: {if: job.tries < 3, then: backoff}    # the third timeout is final
    backoff:
      delay: {uniform: {min: 0, max: 2 ^ job.tries}}
      to: app
measures:
  slowest_twentieth: quantile(system.response, 0.95)    # of the requests that are answered
  failures: failed.final
experiment:
  sweep: {boot: [15 s, 60 s, 180 s]}
run: {length: 20 min, drain: true, replications: 30}
