name: Buffer sizing under self-similar traffic
description: At load 0.75, a buffer that is ample for independent traffic still overflows when the Hurst parameter is high.
parameters:
  H: 0.7
  size: 20
fluid:
  # Each slot brings 3 on average, with variance 3 as Poisson traffic would. Only the correlation between slots changes with H.
  input: {fbm: {mean: 3, variance_coefficient: 1, hurst: H}}
  load: 0.75
  buffer: size
experiment:
  # Near H = 0.5 a larger buffer all but ends the losses. At H = 0.9 it helps little: compare poisson-buffer.yaml.
  sweep: {H: [0.6, 0.7, 0.8, 0.9], size: [5, 20]}
run:
  # Long-range dependent input needs independent replications: batches of one long run never become independent.
  warmup: 1000
  length: 3000
  replications: 100
