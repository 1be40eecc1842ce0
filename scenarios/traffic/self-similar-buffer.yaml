name: Buffer sizing under self-similar traffic
description: At load 0.75, how much of the traffic a buffer loses depends far more on the Hurst parameter than on the buffer's size.
parameters:
  H: 0.7
  size: 20
fluid:
  # Each slot brings 30 on average, with variance 30 as Poisson traffic would. Only the correlation between slots changes with H.
  input: {fbm: {mean: 30, variance_coefficient: 1, hurst: H}}
  load: 0.75
  buffer: size
experiment:
  # At H = 0.5 a larger buffer all but ends the losses. At H = 0.9 it helps little: compare poisson-buffer.yaml.
  sweep: {H: [0.5, 0.7, 0.8, 0.9], size: [5, 20]}
run:
  # Long-range dependent input needs independent replications: batches of one long run never become independent.
  warmup: 500
  length: 4500
  replications: 100
