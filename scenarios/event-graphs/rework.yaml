name: Rework
description: >
  One part in five fails inspection and joins the queue again. That lifts the machine's load from 0.6 to 0.75,
  and a part spends 5 minutes in the shop.
time_unit: min
parameters:
  faulty: 20%
event_graph:
  state: {idle: 1}
  lists: [waiting]                  # for each waiting part, the time it first came
  inputs:
    gap: {exponential: {rate: 36/h}}
    work: {exponential: {mean: 1 min}}
    fails: {bernoulli: {p: faulty}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      schedule: [{event: arrive, after: draw(gap)}, {event: enter, with: [t]}]
    enter:
      takes: [came]
      do: ["push(waiting, came)"]
      schedule: [{event: begin, if: idle > 0, priority: 1}]
    begin:
      do: ["idle = 0"]
      # The verdict is drawn once and passed on: a draw in each edge's 'if' below would toss two coins.
      schedule: [{event: finish, after: draw(work), with: [pop(waiting), draw(fails)]}]
    finish:
      takes: [came, failed]
      do: ["idle = 1"]
      schedule:
        - {event: begin, if: size(waiting) > 0, priority: 1}
        - {event: enter, if: failed, with: [came]}
        - {event: leave, if: not failed, with: [came]}
    leave:
      takes: [came]
      observe: {in_shop: t - came}
run:
  precision: {relative: 2%}
