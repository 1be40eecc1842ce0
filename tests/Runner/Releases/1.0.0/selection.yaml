description: The cheapest staffing, with a length and a count that the product chooses. One point is unstable.
parameters: {agents: 3}
network:
  sources:
    calls: {rate: 2, to: desk}
  stations:
    desk: {servers: agents, service: {exponential: {mean: 1}}}
measures:
  cost: agents + 3 * desk.queue_length
experiment:
  sweep: {agents: [2, 3, 4]}
  baseline: agents=3
  select: {minimize: cost, subject_to: [desk.wait < 1], indifference: 0.2}
run: {precision: {of: [cost], relative: 5%}}
