name: A line with small buffers
description: A full buffer blocks the machine before it, and the oven breaks down. How much does more room help?
time_unit: min
parameters:
  room: 2
network:
  sources:
    parts: {rate: 12/h, to: press}
  stations:
    press: {capacity: 10, service: {uniform: {min: 3, max: 5}}, to: oven}
    oven:
      capacity: room + 1
      when_full: block
      service: 3.5
      failures: {uptime: {exponential: {mean: 4 h}}, repair: {lognormal: {mean: 20 min, sd: 10 min}}}
      to: packing
    packing: {capacity: room + 1, when_full: block, service: {exponential: {mean: 3}}}
experiment:
  sweep: {room: [0, 1, 2, 4]}
run:
  precision: {of: [system.throughput], relative: 0.5%}
