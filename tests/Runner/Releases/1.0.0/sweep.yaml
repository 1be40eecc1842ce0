description: Two factors with antithetic pairs, whose length is a count of departures.
parameters: {servers: 1, rate: 0.5}
network:
  sources:
    jobs: {rate: rate, to: desk}
  stations:
    desk: {servers: servers, service: {exponential: {mean: 1}}}
variance_reduction: {antithetic: true}
experiment:
  sweep: {servers: [1, 2], rate: [0.5, 0.7]}
run: {length: {departures: 500}, warmup: 20, replications: 8, seed: 7}
