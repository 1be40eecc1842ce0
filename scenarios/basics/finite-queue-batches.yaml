name: Groups at a small counter
description: Groups come at uniform gaps, and whoever finds all six places taken goes away.
time_unit: min
network:
  sources:
    groups:
      interarrival: {uniform: {min: 2 min, max: 5 min}}
      # Members are let in one by one, so a group can be split. A group of 0 brings nobody.
      batch: {binomial: {n: 5, p: 0.5}}
      to: counter
  stations:
    counter:
      capacity: 6    # the one being served counts
      service: {exponential: {mean: 1 min}}
