name: Several servers, as an event graph
description: >
  The graph of one server serves any number: only the starting value of 'idle' changes.
  With three doctors, Erlang's C formula gives a mean wait of 8.89 minutes.
time_unit: min
parameters:
  doctors: 3
event_graph:
  state: {idle: doctors, queue: 0}
  lists: [arrived]
  inputs:
    gap: {exponential: {rate: 6/h}}
    work: {exponential: {mean: 20 min}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      do: ["queue += 1", "push(arrived, t)"]
      schedule: [{event: arrive, after: draw(gap)}, {event: begin, if: idle > 0, priority: 1}]
    begin:
      do: ["queue -= 1", "idle -= 1"]
      observe:
        wait: t - pop(arrived)
      # One 'finish' is pending for each busy doctor.
      schedule: [{event: finish, after: draw(work)}]
    finish:
      do: ["idle += 1"]
      schedule: [{event: begin, if: queue > 0, priority: 1}]
run:
  precision: {relative: 3%}
experiment:
  sweep: {doctors: [3, 4]}
