name: A workshop, on a fixed-step clock
description: >
  Six machines break down and two mechanics repair them.
  The third of three forms of one model. Every delay is rounded up to whole steps, so a coarse step gives
  fewer than the true 4.61 machines running, and a fine one comes close.
time_unit: h
parameters: {machines: 6, mechanics: 2, minutes: 60}
event_graph:
  step: minutes * 1 min
  state: {running: 0, broken: 0, free: mechanics}
  inputs:
    uptime: {exponential: {mean: 8 h}}
    repair: {exponential: {mean: 2 h}}
  start: [{event: install}]
  events:
    install:
      do: ["running += 1"]
      schedule: [{event: fail, after: draw(uptime)}, {event: install, if: running < machines}]
    fail:
      do: ["running -= 1", "broken += 1"]
    # Activity scanning: the condition is tried at each tick, after what has fallen due.
    begin:
      when: broken > 0 and free > 0
      do: ["broken -= 1", "free -= 1"]
      schedule: [{event: finish, after: draw(repair)}]
    finish:
      do: ["free += 1", "running += 1"]
      schedule: [{event: fail, after: draw(uptime)}]
run: {length: 20000, warmup: 200, replications: 20}
experiment:
  sweep: {minutes: [1, 15, 60, 120]}
