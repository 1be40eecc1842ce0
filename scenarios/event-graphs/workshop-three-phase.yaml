name: A workshop, by the three-phase method
description: >
  Six machines break down and two mechanics repair them; on average 4.61 are running.
  The second of three forms of one model: a repair begins whenever it can. The results are those of the first.
time_unit: h
parameters: {machines: 6, mechanics: 2}
event_graph:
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
    # No edge leads here. The condition is tried whenever the events of an instant have run.
    begin:
      when: broken > 0 and free > 0
      do: ["broken -= 1", "free -= 1"]
      schedule: [{event: finish, after: draw(repair)}]
    finish:
      do: ["free += 1", "running += 1"]
      schedule: [{event: fail, after: draw(uptime)}]
run: {length: 20000, warmup: 200, replications: 20}
