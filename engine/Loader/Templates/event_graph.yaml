# An event graph, for logic that a network cannot state. Simulate it with:  simulazione run FILE
name: Single server
description: Jobs arrive at random and wait for one server.

parameters:                   # usable in any expression; change one with --set arrival_rate=0.5
  arrival_rate: 0.7

event_graph:
  state: {idle: 1, queue: 0}  # numbers, or arrays such as busy: [0, 0]
  lists: [arrived]            # first in, first out: push(list, x), pop(list), size(list)
  inputs:                     # each has its own random stream: draw(gap)
    gap: {exponential: {rate: arrival_rate}}
    work: {exponential: {mean: 1}}
  start:
    - {event: arrive, after: draw(gap)}
  events:                     # an event runs do, observe, cancel, then schedule; t is the time
    arrive:
      do: ["queue = queue + 1", "push(arrived, t)"]
      schedule:
        - {event: arrive, after: draw(gap)}
        - {event: begin, if: idle > 0, priority: 1}
    begin:
      do: ["queue = queue - 1", "idle = idle - 1"]
      observe: {wait: t - pop(arrived)}
      schedule:
        - {event: finish, after: draw(work)}
    finish:
      do: ["idle = idle + 1"]
      schedule:
        - {event: begin, if: queue > 0, priority: 1}

# Metrics: queue.mean, queue.max, queue.final, finish.count, finish.rate, wait.mean and so on.
run:
  precision: {of: [wait.mean], relative: 2%}
