name: Periodic flows with random phases
description: m flows each send a packet every 20 ms. The delay depends only on how their phases happen to line up.
time_unit: ms
parameters:
  m: 12
network:
  sources:
    flows: {copies: m, interarrival: 20 ms, first: {uniform: {min: 0, max: 20 ms}}, to: link}
  stations:
    link: {service: 1 ms}
experiment:
  sweep: {m: [4, 8, 12, 16, 19]}
# A long run would repeat one pattern for ever, so take many short ones, each with new phases.
run: {warmup: 40 ms, length: 20 ms, replications: 10000}
