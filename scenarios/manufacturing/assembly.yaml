name: Assembly to order
description: Each order needs a frame and two wheels, made side by side and then put together.
time_unit: min
network:
  sources:
    orders: {rate: 4/h, to: {fork: [frames, wheels, wheels]}}
  stations:
    frames: {service: {lognormal: {mean: 11 min, sd: 4 min}}, to: assembly}
    wheels: {servers: 2, service: {erlang: {k: 4, mean: 10 min}}, to: assembly}
    assembly:
      join: all    # the three parts of one order merge, then queue as one job
      service: {triangular: {min: 6 min, mode: 9 min, max: 15 min}}
run:
  precision: {of: [system.response], relative: 1%}
