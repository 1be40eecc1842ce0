description: A queue with a list, an activity, arguments and a cancelling edge.
event_graph:
  state: {idle: 2}
  lists: [line]
  inputs:
    gap: {exponential: {mean: 1}}
    work: {lognormal: {mean: 1.5, sd: 1}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      do: ["push(line, t)"]
      cancel: [{event: doze}]
      schedule: [{event: arrive, after: draw(gap)}, {event: doze, after: 2}]
    begin:
      when: size(line) > 0 and idle > 0
      do: [idle -= 1]
      schedule: [{event: finish, after: draw(work), with: [pop(line)]}]
    finish:
      takes: [since]
      do: [idle += 1]
      observe: {stay: t - since}
    doze: {}
run: {length: 500, replications: 4}
