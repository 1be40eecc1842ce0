# A live network: its jobs carry attributes, and its rules read the clock and the state. Simulate it with:  simulazione run FILE
name: Filling station
description: Cars wait for a pump and for fuel, and a tanker is called when the tank runs low.
time_unit: min

parameters:
  reorder_at: 1500

network:
  state: {tank: 5000, ordered: 0}     # each gives a metric, such as tank.mean
  inputs:
    journey: {uniform: {min: 1 h, max: 3 h}}
  events:
    order:
      when: tank < reorder_at and not ordered     # runs as soon as this holds
      do: [ordered = 1]
      schedule: [{event: deliver, after: draw(journey)}]
    deliver: {do: [tank += 4000, ordered = 0]}
  sources:
    cars:
      rate: 18/h
      attributes:                     # drawn for each job, and read as job.litres
        litres: {uniform: {min: 20, max: 60}}
      to: {if: pumps.queue_length < 6, then: pumps, else: exit}
      # to: {itinerary: [pumps, {wash: 8 min}, till]}
  stations:
    pumps:
      servers: 2                      # may follow the state: if(n > 4, 3, 2)
      start_if: tank >= job.litres    # the job whose turn it is waits for this
      on_start:                       # also on_arrival, on_finish and on_abandon
        do: [tank -= job.litres]
        observe: {long_wait: job.waited > 5 min}
      service: 1 min + job.litres * 5 s
      # discipline: {lowest: job.litres}
      # abandon_if: tank < job.litres and job.waited > 10 min

run:
  precision: {of: [pumps.wait], relative: 5%}

# experiment:
#   sweep: {reorder_at: [1000, 1500, 2000]}
