name: Five customers by hand
description: A run small enough to follow on paper. Add --trace events.csv to see every event.
time_unit: min
network:
  sources:
    customers: {times: [0, 2, 3, 9, 10], to: till}
  stations:
    till: {service: {sequence: {values: [4, 2, 1, 3, 2]}}}
# Nothing here is random, so one replication is the whole answer.
run: {length: 15 min, replications: 1}
