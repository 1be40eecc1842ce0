name: A loss too rare to wait for
description: A buffer of 30 packets at half load loses one in two billion. Importance sampling measures that from under a million events.

network:
  sources:
    packets: {rate: 0.5, to: link}
  stations:
    link:
      capacity: 30
      service: {exponential: {rate: 1}}

variance_reduction:
  # Swapping the two rates makes the buffer fill. Each cycle is weighted by how much likelier the swap made it,
  # and goes back to the real rates at its first loss.
  importance_sampling:
    packets.interarrival: {exponential: {rate: 1}}
    link.service: {exponential: {rate: 0.5}}

run:
  method: regenerative
  precision: {of: [link.loss_probability], relative: 5%}
