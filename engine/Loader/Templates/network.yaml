# A queueing network. Simulate it with:  simulazione run FILE
name: Help desk
description: Callers wait for an agent, and one in five is passed on to an expert.
time_unit: min                # ms, s, min, h or d: the unit of the results

parameters:                   # usable in any expression; change one with --set agents=4
  agents: 3
  call_rate: 30/h

network:
  sources:
    calls:
      rate: call_rate         # Poisson arrivals; or interarrival, times, mmpp, population
      to: desk
  stations:
    desk:
      servers: agents         # a count, inf, or shifts: {values: [3, 2], every: 8 h, period: 16 h}
      service: {exponential: {mean: 4 min}}
      # capacity: 10          # the most present, those in service included
      # patience: {exponential: {mean: 5 min}}
      to: {expert: 0.2}       # the remainder leaves
    expert:
      service: {lognormal: {mean: 6 min, sd: 3 min}}

measures:                     # extra metrics, each with its own interval
  kept_waiting: tail(desk.wait, 2 min)

# Without a length you get the steady state; the warm-up and the length are chosen for you.
run:
  precision: {of: [desk.wait], relative: 2%}
  # length: 8 h

# experiment:
#   sweep: {agents: [3, 4, 5]}
# expect: ["desk.wait < 3 min"]
