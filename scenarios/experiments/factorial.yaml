name: Faster, or steadier?
description: A two-by-two experiment on a machine's speed and its variability, with their main effects and their interaction.
time_unit: min
parameters: {mean: 8 min, cv: 1}

network:
  sources:
    parts: {rate: 6/h, to: machine}
  stations:
    machine:
      service: {gamma: {mean: mean, sd: cv * mean}}

run:
  precision: {of: [machine.wait], relative: 4%}

experiment:
  # All four points draw the same random numbers, so their differences are far more precise than the points themselves.
  sweep: {mean: [8 min, 7 min], cv: [1, 0.5]}
