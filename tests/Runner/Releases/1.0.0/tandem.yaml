description: First-come stations in a row, which the recursions run. Two classes, batches and initial jobs.
time_unit: min
network:
  sources:
    walk_in: {rate: 12/h, to: {desk: 0.8, lab: 0.2}}
    bus: {interarrival: {gamma: {mean: 40, sd: 10}}, batch: {poisson: {mean: 3}}, to: desk}
  stations:
    desk: {servers: 2, service: {by_class: {walk_in: {lognormal: {mean: 6, sd: 4}}, bus: {erlang: {k: 2, mean: 4}}}}, to: {lab: 0.5}}
    lab: {service: {triangular: {min: 1, mode: 3, max: 8}}, initial: {walk_in: 2}}
measures:
  late: tail(desk.wait, 5 min)
  p90: quantile(system.response, 0.9)
run: {warmup: 1 h, length: 1 d, replications: 4}
expect: [lab.utilization < 95%]
