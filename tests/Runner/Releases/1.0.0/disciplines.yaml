description: Polling, fair queueing and time slices, behind routes that look at the queues.
network:
  classes: {voice: {weight: 3}, data: {}}
  sources:
    voice: {interarrival: {uniform: {min: 1, max: 3}}, first: 0.5, copies: 2, to: {shortest_queue: [ring, fair]}}
    data: {rate: 0.8, to: {first_free: [fair, ring]}}
  stations:
    ring: {discipline: {polling: {serve: gated, switchover: 0.05}}, service: {exponential: {mean: 0.7}}, to: cpu}
    fair: {discipline: wfq, service: {exponential: {mean: 0.7}}, red: {min: 2, max: 6, probability: 0.5}, to: cpu}
    cpu: {discipline: {round_robin: {quantum: 0.1}}, service: {pareto: {shape: 4, scale: 0.25}}, balk: n / 20, becomes: {data: 0.2}}
run: {warmup: 10, length: 400, replications: 3}
