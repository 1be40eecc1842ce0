name: A web service
description: Requests share the processors, and most go to the database and back. A network with feedback.
time_unit: ms
network:
  sources:
    requests: {rate: 60/s, to: app}
  stations:
    app:
      servers: 2
      discipline: ps    # all requests present share the two cores
      service: {lognormal: {mean: 8 ms, sd: 12 ms}}
      to: {database: 0.6}    # the remainder is answered
    database: {servers: 4, service: {exponential: {mean: 25 ms}}, to: app}
measures:
  slowest_twentieth: quantile(system.response, 0.95)
run:
  precision: {of: [system.response, slowest_twentieth], relative: 2%}
