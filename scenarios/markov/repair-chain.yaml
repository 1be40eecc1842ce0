name: Two pumps and a mechanic
description: A spare pump takes over when one fails. How much downtime does a faster repair save?
time_unit: d

parameters:
  life: 40 d
  repair: 4 d

markov:
  time: continuous
  start: both
  # Each entry is a rate. The spare does not wear while it waits, and the mechanic mends one pump at a time.
  transitions:
    both: {one: 1 / life}
    one: {none: 1 / life, both: 1 / repair}
    none: {one: 1 / repair}
  rewards:
    cost: {one: 100, none: 5000}

# With r = repair / life, both pumps are down for a share r² / (1 + r + r²) of the time: 1/111 for 4 days.
# none.return_time is the mean time from one stoppage to the next.
run:
  precision: {of: [none.probability], relative: 2%}

experiment:
  sweep: {repair: [4 d, 2 d]}
