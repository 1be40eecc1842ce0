name: Stock with back orders
description: An (s, S) policy. When the stock position falls to s, an order brings it up to S. Demand that finds too little waits.
time_unit: d
parameters:
  s: 20
  S: 60
network:
  state:
    stock: S       # on the shelf
    position: S    # on the shelf, plus on order, less back orders
    amount: 0      # of the latest order
  inputs:
    lead_time: {uniform: {min: 2 d, max: 4 d}}
  events:
    order:
      when: position <= s
      do: [amount = S - position, position = S]
      schedule: [{event: deliver, after: draw(lead_time), with: amount}]
    deliver: {takes: units, do: [stock += units]}
  sources:
    demand:
      rate: 3/d
      attributes: {units: {discrete: {values: [1, 2, 3, 4], probabilities: [0.3, 0.4, 0.2, 0.1]}}}
      to: counter
  stations:
    counter:    # its queue is the back orders
      delay: 0
      on_arrival: {do: [position -= job.units]}
      start_if: stock >= job.units
      on_start: {do: [stock -= job.units]}
measures:
  cost: 30 * order.rate + 0.5 * stock.mean + 20 * counter.queue_length    # for each day
experiment:
  sweep: {s: [10, 20, 30]}
run:
  precision: {of: [cost], relative: 2%}
