name: A day at a call centre
description: >
  Calls peak in the morning, agents work in shifts, and callers hang up if they wait too long. What share of the calls offered is answered
  within 20 seconds, and which half hour is the worst?
time_unit: min
clock: "08:00"
parameters:
  mornings: 3    # the agents on each shift
  early: 3
  late: 5
  prompt: 20 s
  least: 50%     # with --set least=80%, the usual aim, the report marks the half hours that miss it

network:
  sources:
    calls:
      rate: {values: [40/h, 90/h, 120/h, 105/h, 70/h, 60/h, 85/h, 80/h, 55/h, 30/h], every: 1 h}
      to: agents
  stations:
    agents:
      servers:
        shifts:
          - {from: "08:00", to: "12:00", count: mornings}
          - {from: "08:00", to: "16:00", count: early}
          - {from: "09:00", to: inf, count: late}    # they stay until the last call has ended
      shift_end: finish    # an agent ends the call before going home
      service: {lognormal: {mean: 5 min, sd: 3 min}}
      patience: {exponential: {mean: 4 min}}

measures:
  service_level: served_within(agents, prompt)    # a caller who hangs up counts against it
  good_days: tail(runs(service_level), 80%)

expect: [each(service_level) >= least]

run:
  length: 10 h
  periods: 30 min
  drain: true    # the lines close, and the callers already in are answered
  replications: 500
