description: Shifts, failures, preemption and patience, over a day that is drained.
time_unit: min
network:
  classes: {urgent: {priority: 2}, routine: {}}
  sources:
    urgent: {rate: "0.05 + 0.04 * (t > 4 h)", max_rate: 0.09, to: doctors}
    routine: {rate: {values: [0.1, 0.25], every: 2 h, period: 4 h}, to: doctors}
  stations:
    doctors:
      servers: {values: [3, 2], at: [0, 3 h], period: 5 h}
      shift_end: resume
      discipline: priority
      preemption: resume
      service: {weibull: {shape: 1.5, scale: 10}}
      patience: {by_class: {routine: {exponential: {mean: 20}}}}
      abandon_to: scanner
      to: {scanner: 0.3}
    scanner:
      servers: {values: [2, 1], every: 90, period: 3 h}
      failures: {uptime: {exponential: {mean: 100}}, repair: {uniform: {min: 5, max: 15}}}
      discipline: lifo
      preemption: restart
      service: {uniform: {min: 2, max: 6}}
run: {length: 10 h, drain: true, replications: 4}
