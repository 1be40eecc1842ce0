description: A finite buffer under fractional Gaussian noise.
fluid:
  input: {fbm: {mean: 10, variance_coefficient: 1, hurst: 0.7}}
  load: 0.8
  buffer: 15
run: {warmup: 100, length: 2000, replications: 4}
