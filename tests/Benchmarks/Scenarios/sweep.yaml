# Many small points.
parameters: {trial: 1}
network:
  sources:
    jobs: {rate: 0.5 + trial / 100000, to: desk}
  stations:
    desk: {service: {exponential: {rate: 1}}}
experiment:
  sweep: {trial: {from: 1, to: 10000, step: 1}}
run: {warmup: 100, length: 1000, replications: 10}
