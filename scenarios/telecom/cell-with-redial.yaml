name: A cell whose callers redial
description: Calls that find every channel busy try again after a fixed time, with probability p.
time_unit: min
parameters:
  channels: 10
  p: 0.7
network:
  sources:
    calls: {rate: 4/min, to: cell}
  stations:
    cell:
      servers: channels
      capacity: channels    # no waiting room
      service: {exponential: {mean: 2 min}}
      overflow: {pause: p}  # the others give up
    pause: {servers: inf, service: 20 s, to: cell}
# cell.loss_probability is the share of attempts refused; system.loss_probability the share of callers who never get through.
experiment:
  sweep: {p: [0.1, 0.3, 0.5, 0.7, 0.9]}
run:
  precision: {of: [cell.loss_probability, system.loss_probability], relative: 2%}
