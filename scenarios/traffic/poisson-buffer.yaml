name: Buffer sizing under Poisson traffic
description: The same mean, variance and load as the self-similar buffer, but with independent slots. A small buffer is enough.
parameters:
  size: 20
fluid:
  input: {poisson: {mean: 3}}
  load: 0.75
  buffer: size
experiment:
  # Each further step of buffer divides the loss by about the same factor: the level has an exponential tail.
  sweep: {size: [5, 10, 15, 20]}
run: {warmup: 100, length: 20000, replications: 50}
