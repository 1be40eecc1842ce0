name: One server under rising load
description: The wait of M/M/1 grows without bound as the load nears 1.
parameters:
  load: 0.5
network:
  sources:
    jobs: {rate: load, to: desk}
  stations:
    desk: {service: {exponential: {mean: 1}}}
experiment:
  sweep: {load: {from: 0.1, to: 0.9, step: 0.1}}
run:
  precision: {of: [desk.wait], relative: 4%}
