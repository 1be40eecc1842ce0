name: Assembly
description: >
  A bicycle needs a frame and two wheels. Parts arrive at random into bins, and a full bin sends them back.
  How many bicycles an hour do larger bins buy? The parts would be enough for 6.
time_unit: h
parameters:
  bin: 4                            # frames; the other bin holds twice as many wheels
event_graph:
  state: {frames: 0, wheels: 0, idle: 1}
  inputs:
    frame_gap: {exponential: {rate: 6/h}}
    wheel_gap: {exponential: {rate: 12/h}}
    work: {exponential: {mean: 6 min}}
  start: [{event: frame, after: draw(frame_gap)}, {event: wheel, after: draw(wheel_gap)}]
  events:
    # Without the limits, the surplus of one part over the other would wander off and have no steady state.
    frame:
      do: ["frames = min(frames + 1, bin)"]
      schedule:
        - {event: frame, after: draw(frame_gap)}
        - &try {event: begin, if: idle and frames >= 1 and wheels >= 2, priority: 1}
    wheel:
      do: ["wheels = min(wheels + 1, 2 * bin)"]
      schedule: [{event: wheel, after: draw(wheel_gap)}, *try]
    begin:
      do: ["frames -= 1", "wheels -= 2", "idle = 0"]
      schedule: [{event: bicycle, after: draw(work)}]
    bicycle:
      do: ["idle = 1"]
      schedule: [*try]
measures:
  output: bicycle.rate
run:
  precision: {of: [output], relative: 0.5%}
experiment:
  sweep: {bin: [1, 2, 4, 8]}
