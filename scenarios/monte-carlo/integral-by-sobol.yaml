name: An integral, by Sobol points
description: >
  The integral of exp(x0 + ... + x4) over the unit cube is (e - 1)^5 = 14.9786. Evenly spread points reach it
  far sooner than random ones; the variance ratio says how much sooner.
monte_carlo:
  variables:
    x: {uniform: {min: 0, max: 1}, count: 5}
  outputs:
    integral: exp(sum(x))
variance_reduction:
  # Try latin_hypercube here, or antithetic: true, or control_variates: auto.
  sampling: sobol
run:
  replications: 65536
