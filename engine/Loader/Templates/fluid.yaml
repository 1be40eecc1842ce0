# A buffer fed once per slot: level = min(buffer, max(0, level + input - capacity)).
# Simulate it with:  simulazione run FILE
name: Bursty link
description: Traffic with long memory is queued for a link.

parameters:                   # usable in any expression; change one with --set hurst=0.8
  hurst: 0.7

fluid:
  input:                      # or on_off, {trace: {file: bytes.csv}}, or any distribution
    fbm: {mean: 0.75, variance_coefficient: 1, hurst: hurst}
  capacity: 1                 # per slot; or load: 0.75
  buffer: 20                  # inf for no limit

measures:                     # beside buffer.level, buffer.max and buffer.loss_ratio
  over_10: tail(buffer.level, 10)

run:                          # in slots
  warmup: 4096
  length: 12288
  replications: 100
