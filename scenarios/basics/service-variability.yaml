name: Same mean, different spread
description: At one load and one mean service time, the wait still depends on how much the service varies.
network:
  sources:
    jobs: {rate: 0.7, to: desk}
  stations:
    desk: {service: 1}
experiment:
  # A name here may be any path into the file, and its value any distribution.
  alternatives:
    constant: {network.stations.desk.service: 1}
    erlang: {network.stations.desk.service: {erlang: {k: 4, mean: 1}}}
    exponential: {network.stations.desk.service: {exponential: {mean: 1}}}
    bursty: {network.stations.desk.service: {hyperexponential: {mean: 1, cv: 2}}}
run:
  precision: {of: [desk.wait], relative: 2%}
