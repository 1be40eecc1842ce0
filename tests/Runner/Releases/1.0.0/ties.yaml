description: Fixed times bring jobs to one station by three ways at the same instant.
network:
  sources:
    a: {interarrival: 0.3, to: {round_robin: [left, right]}}
    b: {interarrival: 0.6, to: merge}
  stations:
    left: {service: {discrete: {values: [0.3, 0.6], probabilities: [0.7, 0.3]}}, to: merge}
    right: {service: 0.3, to: merge}
    merge: {service: {by_class: {a: 0.1, b: {discrete: {values: [0.1, 0.4], probabilities: [0.5, 0.5]}}}}}
run: {length: 120, replications: 3}
