name: Machines and mechanics
description: Twelve machines run until they break, then wait for a mechanic. A closed network.
time_unit: h
parameters:
  mechanics: 2
network:
  sources:
    machines: {population: 12, to: running}
  stations:
    running: {servers: inf, service: {exponential: {mean: 30 h}}, to: repair}
    repair: {servers: mechanics, service: {exponential: {mean: 4 h}}, to: running}
