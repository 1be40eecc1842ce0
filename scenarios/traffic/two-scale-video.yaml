name: Two-scale video traffic
description: Four video streams share an ATM link. Frames are alike within a scene and less so beyond it, which one Hurst parameter cannot say.
fluid:
  # One slot is a frame, in bytes. H is 0.9 up to about 50 frames (two seconds), and 0.7 beyond.
  input: {fbm: {mean: 15000, variance_coefficient: 1200, hurst: [0.9, 0.7], crossover: 50}}
  # Each stream's frame is rounded up to whole cells, so the level and the buffer count cells.
  cells: {payload: 48, size: 53}
  copies: 4
  load: 0.9
  buffer: 10000
experiment:
  # Taking either H for all time scales gives the wrong loss.
  alternatives:
    two scales: {}
    H 0.7 throughout: {fluid.input.fbm.hurst: [0.7, 0.7]}
    H 0.9 throughout: {fluid.input.fbm.hurst: [0.9, 0.9]}
run: {warmup: 1000, length: 3000, replications: 60}
