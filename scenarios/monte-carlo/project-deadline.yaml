name: Will the project be late?
description: >
  Two tasks run side by side between design and testing. The likeliest durations add up to 35 days,
  but the project takes about 42, because tasks overrun more than they underrun and the slower of two sets the pace.
time_unit: d
parameters:
  deadline: 45 d
monte_carlo:
  variables:
    design: {triangular: {min: 8 d, mode: 10 d, max: 16 d}}
    hardware: {triangular: {min: 15 d, mode: 20 d, max: 30 d}}
    software: {triangular: {min: 12 d, mode: 18 d, max: 35 d}}
    testing: {triangular: {min: 4 d, mode: 5 d, max: 12 d}}
  outputs:
    duration: design + max(hardware, software) + testing
    late: duration > deadline       # an output can use those above it
measures:
  safe_promise: quantile(duration, 95%)
run:
  replications: 200000
