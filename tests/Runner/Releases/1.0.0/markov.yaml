description: A chain with rewards, over a span from its start.
markov:
  time: continuous
  transitions:
    good: {worn: 0.1}
    worn: {good: 0.3, broken: 0.2}
    broken: {good: 0.5}
  rewards:
    cost: {worn: 1, broken: 10}
run: {length: 300, replications: 6}
