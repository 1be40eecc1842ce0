name: Choosing a checkout
description: Three tills, with shoppers picking one at random, in turn, or by the shortest queue.
time_unit: min
x-till: &till {service: {lognormal: {mean: 2.5 min, sd: 2 min}}}    # keys that start with x- are yours
network:
  sources:
    shoppers: {rate: 55/h, to: {one: 1/3, two: 1/3, three: 1/3}}
  stations:
    one: *till
    two: *till
    three: *till
experiment:
  alternatives:
    at random: {}
    in turn: {network.sources.shoppers.to: {round_robin: [one, two, three]}}
    shortest: {network.sources.shoppers.to: {shortest_queue: [one, two, three]}}
run:
  precision: {of: [system.response], relative: 1%}
