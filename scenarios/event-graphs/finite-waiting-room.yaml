name: A finite waiting room
description: >
  One barber and four chairs for waiting; whoever finds them all taken walks on.
  This is M/M/1/5 at load 0.9, which turns away 12.6% of the customers.
time_unit: min
parameters:
  chairs: 4
event_graph:
  state: {idle: 1, queue: 0}
  inputs:
    gap: {exponential: {rate: 2.7/h}}
    cut: {exponential: {mean: 20 min}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      # The mean of a comparison is a share.
      observe: {turned_away: queue >= chairs}
      schedule:
        - {event: arrive, after: draw(gap)}
        - {event: enter, if: queue < chairs, priority: 1}
    enter:
      do: ["queue += 1"]
      schedule: [{event: begin, if: idle > 0, priority: 1}]
    begin:
      do: ["queue -= 1", "idle -= 1"]
      schedule: [{event: finish, after: draw(cut)}]
    finish:
      do: ["idle += 1"]
      schedule: [{event: begin, if: queue > 0, priority: 1}]
