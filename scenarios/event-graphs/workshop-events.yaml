name: A workshop, by event scheduling
description: >
  Six machines break down and two mechanics repair them; on average 4.61 are running.
  The first of three forms of one model: here each event says what it sets off.
time_unit: h
parameters: {machines: 6, mechanics: 2}
event_graph:
  state: {running: 0, broken: 0, free: mechanics}
  inputs:
    uptime: {exponential: {mean: 8 h}}
    repair: {exponential: {mean: 2 h}}
  start: [{event: install}]
  events:
    # A loop with no delay does the setting up.
    install:
      do: ["running += 1"]
      schedule: [{event: fail, after: draw(uptime)}, {event: install, if: running < machines}]
    fail:
      do: ["running -= 1", "broken += 1"]
      schedule: [{event: begin, if: free > 0, priority: 1}]
    begin:
      do: ["broken -= 1", "free -= 1"]
      schedule: [{event: finish, after: draw(repair)}]
    finish:
      do: ["free += 1", "running += 1"]
      schedule: [{event: fail, after: draw(uptime)}, {event: begin, if: broken > 0, priority: 1}]
run: {length: 20000, warmup: 200, replications: 20}
