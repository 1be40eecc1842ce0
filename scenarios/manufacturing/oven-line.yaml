name: An oven line
description: A press changes dies, an oven fires in batches, and one repairer mends both. How full should the oven be?
time_unit: min
parameters:
  least_load: 1
network:
  resources: {repairer: 1}
  sources:
    cups: {rate: 4/h, to: press}
    plates: {rate: 3/h, to: press}
  stations:
    press:
      service: {uniform: {min: 3 min, max: 5 min}}
      setup: 10 min
      discipline: {polling: {serve: exhaustive}}    # finish one product before changing dies
      failures:
        by: use
        uptime: {exponential: {mean: 8 h}}
        repair: {gamma: {mean: 30 min, sd: 15 min}}
        uses: repairer
      to: oven
    oven:
      batch: {min: least_load, max: 12, after: 90 min}
      service: 1 h
      failures:
        uptime: {exponential: {mean: 40 h}}
        repair: {gamma: {mean: 1 h, sd: 30 min}}
        uses: repairer
experiment:
  sweep: {least_load: [1, 8, 12]}
run:
  precision: {of: [system.response, oven.utilization], relative: 2%}
