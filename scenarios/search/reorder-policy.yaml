name: The best (s, S) policy
description: Each evening, if the stock position is at most s, an order brings it up to S. Which s and S cost least, if 95% of days must end in stock?
time_unit: d
parameters:
  s: 20
  S: 40
event_graph:
  state:
    stock: S       # on the shelf, less back orders
    position: S    # the same, plus what is on order
    amount: 0      # of the latest order
  inputs:
    demand: {poisson: {mean: 8}}
    lead_time: {discrete: {values: [1.5, 2.5, 3.5], probabilities: [0.5, 0.3, 0.2]}}
  start: [evening]
  events:
    evening:
      do: [amount = draw(demand), stock -= amount, position -= amount]
      observe: {held: "max(stock, 0)", short: stock < 0}
      schedule: [{event: evening, after: 1 d}]
    order:
      when: position <= s
      do: [amount = S - position, position = S]
      schedule: [{event: deliver, after: draw(lead_time), with: amount}]
    deliver: {takes: units, do: [stock += units]}
measures:
  cost: 60 * order.rate * 1 d + 0.4 * held.mean    # for each day
experiment:
  optimize:
    minimize: cost
    subject_to: [short.mean <= 5%, s < S]
    over:
      s: {from: 0, to: 100, step: 1}
      S: {from: 1, to: 200, step: 1}
run:
  precision: {of: [cost], relative: 0.2%}
