name: Slotted random access
description: >
  Groups of 10, 10 and 13 stations send in a slot with probabilities 3p, 2p and p. A slot succeeds when exactly one
  station sends. Which p gives the best throughput? Theory says p = 0.016, with 0.375 packets a slot.
parameters:
  p: 0.016
monte_carlo:
  variables:                        # one sample is one slot
    eager: {binomial: {n: 10, p: 3 * p}}
    middling: {binomial: {n: 10, p: 2 * p}}
    shy: {binomial: {n: 13, p: p}}
    sending: eager + middling + shy
  outputs:                          # the mean of a comparison is its probability
    throughput: sending == 1
    collision: sending > 1
run:
  replications: 200000
experiment:
  sweep:
    p: {from: 0.004, to: 0.04, step: 0.004}
  select: {maximize: throughput, indifference: 0.005}
