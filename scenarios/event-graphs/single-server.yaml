name: One server, as an event graph
description: >
  The M/M/1 queue in three events. Theory gives a mean wait of 4 minutes and 3.2 customers waiting.
time_unit: min
event_graph:
  state: {idle: 1, queue: 0}
  lists: [arrived]                  # the arrival times of those waiting, oldest first
  inputs:
    gap: {exponential: {rate: 48/h}}
    work: {exponential: {mean: 1 min}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      do: ["queue = queue + 1", "push(arrived, t)"]
      schedule:
        - {event: arrive, after: draw(gap)}
        # The priority takes the server before another arrival at the same instant can see it idle.
        - {event: begin, if: idle > 0, priority: 1}
    begin:
      do: ["queue = queue - 1", "idle = idle - 1"]
      observe: {wait: t - pop(arrived)}
      schedule: [{event: finish, after: draw(work)}]
    finish:
      do: ["idle = idle + 1"]
      schedule: [{event: begin, if: queue > 0, priority: 1}]
run:
  precision: {relative: 2%}
