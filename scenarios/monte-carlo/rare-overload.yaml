name: A rare overload, by importance sampling
description: >
  Ten exponential loads of mean 1 add up to more than 40 with probability 3.93e-9. Plain sampling would need
  about ten million million samples for a 1% interval.
monte_carlo:
  variables:
    loads: {exponential: {mean: 1}, count: 10}
  outputs:
    overload: sum(loads) > 40
variance_reduction:
  # Draw from a law under which the event is usual; each sample is then weighted by its likelihood ratio.
  importance_sampling:
    loads: {exponential: {mean: 4}}
run:
  replications: 200000
