# What the recursions cannot do: feedback, priorities, impatience, losses, sharing, and laws drawn from tables.
network:
  classes:
    gold: {priority: 1}
    plain: {priority: 0}
  sources:
    gold: {rate: 2, to: front}
    plain: {interarrival: {gamma: {shape: 0.7, scale: 0.25}}, to: front}
  stations:
    front:
      servers: 40
      discipline: priority
      service: {lognormal: {mean: 3.5, sd: 3}}
      patience: {exponential: {mean: 4}}
      to: {back: 0.5}
    back:
      servers: 8
      capacity: 30
      service: {gamma: {mean: 1.4, sd: 0.9}}
      to: {front: 0.3, store: 0.5}
    store:
      discipline: ps
      service: {weibull: {shape: 0.8, scale: 0.3}}
run: {length: {departures: 1000000}, replications: 20}
