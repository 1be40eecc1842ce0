name: A day at a call centre
description: Calls peak in the morning, agents work in shifts, and callers hang up if they wait too long.
time_unit: min
network:
  sources:
    calls:
      # From 8:00 to 18:00. Time 0 is the opening.
      rate: {values: [40/h, 90/h, 120/h, 105/h, 70/h, 60/h, 85/h, 80/h, 55/h, 30/h], every: 1 h}
      to: agents
  stations:
    agents:
      servers: {values: [6, 11, 8, 5], at: [0, 1 h, 4 h, 8 h]}
      shift_end: finish    # an agent ends the call before going home
      service: {lognormal: {mean: 5 min, sd: 3 min}}
      patience: {exponential: {mean: 4 min}}
measures:
  answered_late: tail(agents.wait, 20 s)
run:
  length: 10 h
  drain: true    # the lines close, and the callers already in are answered
  replications: 500
