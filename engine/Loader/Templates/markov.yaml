# A Markov chain. Simulate it with "simulazione run FILE", or solve it exactly with "simulazione solve FILE".
name: Wearing machine
description: A machine wears, breaks down and is repaired.
time_unit: h                  # ms, s, min, h or d: the unit of the results

parameters:                   # usable in any expression; change one with --set repair_time=2
  repair_time: 4 h

markov:
  time: continuous            # rates; with discrete, probabilities per step
  start: up
  transitions:                # from: {to: rate}
    up: {worn: 1/d}
    worn: {down: 2/d, up: 1/d}
    down: {up: 1 / repair_time}
  rewards:                    # accrued per unit of time in a state
    cost: {worn: 5, down: 80}

# Metrics: up.probability, up.return_time, cost.mean and so on. With a length, also up.final.
run:
  precision: {of: [cost.mean], relative: 1%}
