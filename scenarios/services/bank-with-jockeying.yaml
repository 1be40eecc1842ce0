name: A bank with jockeying
description: Customers join the shorter of two lines, and the last in a line moves over when that brings them nearer the front.
time_unit: min
x-service: &service {exponential: {mean: 4.5 min}}
network:
  sources:
    customers: {rate: 20/h, to: {shortest_queue: [left, right]}}
  stations:
    left:
      service: *service
      abandon_if: left.number > right.number + 1
      abandon_to: right
    right:
      service: *service
      abandon_if: right.number > left.number + 1
      abandon_to: left
experiment:
  alternatives:
    jockeying: {}
    staying put:
      network.stations.left: {service: *service}
      network.stations.right: {service: *service}
run:
  precision: {of: [system.response], relative: 2%}
