description: The longer of two tasks, with a control variate.
monte_carlo:
  variables:
    design: {triangular: {min: 8, mode: 10, max: 16}}
    parts: {beta: {alpha: 2, beta: 5, min: 10, max: 30}, count: 3}
  outputs:
    duration: design + max(parts)
    late: duration > 32
variance_reduction: {control_variates: [design]}
run: {replications: 5000}
