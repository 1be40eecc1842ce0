name: The cheapest roster
description: >
  Three groups of agents work eight shifts. How many of each should work each shift, so that 80% of the calls are answered
  within 20 s in every half hour?
time_unit: min
clock: "08:00"
parameters:
  # The agents on each shift. The search starts from these.
  sales: [4, 4, 4, 4, 4, 4, 4, 4]
  support: [4, 4, 4, 4, 4, 4, 4, 4]
  both: [2, 2, 2, 2, 2, 2, 2, 2]
  hours: [4, 8, 4, 4, 8, 6, 4, 4]
  # Calls an hour, in each half hour from 08:00 to 18:00.
  demand: [40, 60, 90, 115, 130, 135, 125, 110, 90, 75, 80, 95, 110, 115, 105, 95, 80, 65, 50, 35]
network:
  resources:
    sellers:
      shifts:
        - {from: "08:00", to: "12:00", count: "sales[0]"}
        - {from: "08:00", to: "16:00", count: "sales[1]"}
        - {from: "09:00", to: "13:00", count: "sales[2]"}
        - {from: "09:30", to: "13:30", count: "sales[3]"}
        - {from: "10:00", to: "18:00", count: "sales[4]"}
        - {from: "11:00", to: "17:00", count: "sales[5]"}
        - {from: "13:00", to: "17:00", count: "sales[6]"}
        - {from: "14:00", to: "18:00", count: "sales[7]"}
    advisers:
      shifts:
        - {from: "08:00", to: "12:00", count: "support[0]"}
        - {from: "08:00", to: "16:00", count: "support[1]"}
        - {from: "09:00", to: "13:00", count: "support[2]"}
        - {from: "09:30", to: "13:30", count: "support[3]"}
        - {from: "10:00", to: "18:00", count: "support[4]"}
        - {from: "11:00", to: "17:00", count: "support[5]"}
        - {from: "13:00", to: "17:00", count: "support[6]"}
        - {from: "14:00", to: "18:00", count: "support[7]"}
    all_rounders:
      shifts:
        - {from: "08:00", to: "12:00", count: "both[0]"}
        - {from: "08:00", to: "16:00", count: "both[1]"}
        - {from: "09:00", to: "13:00", count: "both[2]"}
        - {from: "09:30", to: "13:30", count: "both[3]"}
        - {from: "10:00", to: "18:00", count: "both[4]"}
        - {from: "11:00", to: "17:00", count: "both[5]"}
        - {from: "13:00", to: "17:00", count: "both[6]"}
        - {from: "14:00", to: "18:00", count: "both[7]"}
  sources:
    buyers: {rate: {values: 0.55 * demand / 1 h, every: 30 min}, to: calls}
    owners: {rate: {values: 0.45 * demand / 1 h, every: 30 min}, to: calls}
  stations:
    calls:
      servers: inf    # the agents are the only limit
      uses:
        by_class:    # a specialist first, which keeps the all-rounders free
          buyers: {one_of: [sellers, all_rounders]}
          owners: {one_of: [advisers, all_rounders]}
      service:
        by_class:
          buyers: {lognormal: {mean: 5 min, sd: 3 min}}
          owners: {lognormal: {mean: 7 min, sd: 5 min}}
      patience: {exponential: {mean: 3 min}}
measures:
  wages: sum(hours * (20 * sales + 22 * support + 26 * both))
  answered: served_within(calls, 20 s)
experiment:
  optimize:
    minimize: wages
    subject_to: [each(answered) >= 80%]
    over:
      sales: {from: 0, to: 12, step: 1}
      support: {from: 0, to: 12, step: 1}
      both: {from: 0, to: 12, step: 1}
run:
  length: 10 h
  periods: 30 min
  drain: true    # the lines close, and the callers already in are answered
  precision: {of: [answered], relative: 0.2%}
