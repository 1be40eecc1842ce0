name: A counter's day, from data files
description: Hourly arrivals and service times come from two CSV files. The figures in them are made up.
time_unit: min
network:
  sources:
    customers:
      rate: {values: {file: hourly.csv, column: customers, unit: /h}, every: 1 h}
      to: counter
  stations:
    counter:
      servers: 3
      # Draws from the recorded times. "simulazione fit visits.csv --column minutes" suggests a smooth law instead.
      service: {empirical: {values: {file: visits.csv, column: minutes}}}
run: {length: 8 h, drain: true, replications: 1000}
