name: More precision from the same runs
description: A run that happened to draw long services has long waits. Control variates take that luck out of the estimate.
time_unit: min

network:
  sources:
    orders: {rate: 4/h, to: bench}
  stations:
    bench:
      service: {uniform: {min: 5 min, max: 13 min}}

variance_reduction:
  control_variates: auto    # see each metric's variance_ratio for the gain

run: {warmup: 1 d, length: 20 d, replications: 100}
