name: A call centre with skills
description: Nine agents take sales and support calls. How many of them should be trained for both?
time_unit: min
parameters:
  trained: 1
network:
  resources:
    sellers: (9 - trained) / 2
    advisers: (9 - trained) / 2
    all_rounders: trained
  sources:
    sales: {rate: 40/h, to: calls}
    support: {rate: 30/h, to: calls}
  stations:
    calls:
      servers: inf    # the agents are the only limit
      uses:
        by_class:    # a specialist first, which keeps the all-rounders free
          sales: {one_of: [sellers, all_rounders]}
          support: {one_of: [advisers, all_rounders]}
      service:
        by_class:
          sales: {lognormal: {mean: 4 min, sd: 2 min}}
          support: {lognormal: {mean: 6 min, sd: 4 min}}
      cleanup: 45 s    # notes after each call
      patience: {exponential: {mean: 3 min}}
measures:
  answered_late: tail(calls.wait, 20 s)
experiment:
  sweep: {trained: [1, 3, 5, 9]}
run:
  precision: {of: [calls.abandon_probability], relative: 5%}
