# The queue of mm1.yaml as an event graph.
event_graph:
  state: {idle: 1, queue: 0}
  lists: [arrived]
  inputs:
    gap: {exponential: {rate: 0.9}}
    work: {exponential: {rate: 1}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      do: ["queue = queue + 1", "push(arrived, t)"]
      schedule: [{event: arrive, after: draw(gap)}, {event: begin, if: idle > 0, priority: 1}]
    begin:
      do: ["queue = queue - 1", "idle = idle - 1"]
      observe: {wait: t - pop(arrived)}
      schedule: [{event: finish, after: draw(work)}]
    finish:
      do: ["idle = idle + 1"]
      schedule: [{event: begin, if: queue > 0, priority: 1}]
run: {length: 1000000, replications: 100}
