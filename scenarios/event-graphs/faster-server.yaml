name: Preferring the faster server
description: >
  Two servers share a queue, and one works twice as fast. A customer who finds both free takes the faster,
  which is then busy 67.6% of the time, against 64.7% for the slower.
time_unit: min
event_graph:
  state:
    busy: [0, 0]                    # an array: each element has metrics of its own, such as busy[0].mean
    speed: [2, 1]
    queue: 0
  inputs:
    gap: {exponential: {rate: 2/min}}
    work: {exponential: {mean: 1 min}}
  start: [{event: arrive, after: draw(gap)}]
  events:
    arrive:
      do: ["queue += 1"]
      schedule:
        - {event: arrive, after: draw(gap)}
        # Inside [ ] or { }, an expression with square brackets or commas needs quotes.
        - {event: begin, if: sum(busy) < 2, with: ["if(busy[0], 1, 0)"], priority: 1}
    begin:
      takes: [i]
      do: ["queue -= 1", "busy[i] = 1"]
      schedule: [{event: finish, after: "draw(work) / speed[i]", with: [i]}]
    finish:
      takes: [i]
      do: ["busy[i] = 0"]
      schedule: [{event: begin, if: queue > 0, with: [i], priority: 1}]
run:
  precision: {relative: 2%}
