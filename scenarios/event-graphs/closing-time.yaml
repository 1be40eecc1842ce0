name: Closing time
description: >
  A post office shuts its door after eight hours and serves those still inside. When does the clerk go home?
time_unit: min
parameters:
  closing: 8 h
event_graph:
  state: {open: 1, idle: 1, queue: 0}
  lists: [arrived]
  inputs:
    gap: {exponential: {rate: 12/h}}
    work: {gamma: {mean: 4.5 min, sd: 3 min}}
  start: [{event: arrive, after: draw(gap)}, {event: close, after: closing}]
  events:
    arrive:
      do: ["queue += 1", "push(arrived, t)"]
      schedule: [{event: arrive, after: draw(gap)}, {event: begin, if: idle, priority: 1}]
    begin:
      do: ["queue -= 1", "idle = 0"]
      observe: {wait: t - pop(arrived)}
      schedule: [{event: finish, after: draw(work)}]
    finish:
      do: ["idle = 1"]
      schedule:
        - {event: begin, if: queue > 0, priority: 1}
        - {event: go_home, if: queue == 0 and not open}
    close:
      do: ["open = 0"]
      # Each arrival schedules the next, so cancelling the one that is pending ends them all.
      cancel: [{event: arrive}]
      schedule: [{event: go_home, if: idle}]
    go_home:
      observe: {overtime: t - closing}
      stop: true
run:
  replications: 5000                # days; 'stop' ends each, so no length is needed
