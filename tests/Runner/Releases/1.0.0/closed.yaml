description: A closed class under sharing, shortest work and random order, measured in batches of one run.
network:
  sources:
    users: {population: 6, to: think}
  stations:
    think: {servers: inf, service: {exponential: {mean: 4}}, to: cpu}
    cpu: {discipline: ps, service: {exponential: {mean: 0.4}}, to: {disk: 0.5, tape: 0.2, think: 0.3}}
    disk: {discipline: srpt, service: {gamma: {shape: 2, scale: 0.3}}, to: cpu}
    tape: {discipline: random, service: {exponential: {mean: 1}}, to: cpu}
run: {method: batch_means, batches: 10, warmup: 50, length: 2000, generator: mrg32k3a}
