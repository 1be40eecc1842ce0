# A Monte Carlo model: draw the variables, work out the outputs, repeat. Simulate it with:  simulazione run FILE
name: Project deadline
description: Three parts are built side by side, between a design and a test phase.

parameters:                   # usable in any expression; change one with --set deadline=45
  deadline: 40

monte_carlo:
  variables:                  # in order: each is a distribution, or an expression of earlier ones
    design: {triangular: {min: 5, mode: 8, max: 15}}
    parts: {lognormal: {mean: 15, sd: 4}, count: 3}   # an array: parts[0], sum(parts), max(parts)
    testing: {uniform: {min: 4, max: 10}}
    total: design + max(parts) + testing
  outputs:                    # the metrics; the mean of a comparison is a probability
    duration: total
    late: total > deadline

run:
  replications: 100000        # one replication is one sample

# variance_reduction: {sampling: sobol}
