name: Packet capture in a cell
description: >
  Terminals at random places in a round cell send packets to its centre in shared slots. Power falls with distance
  and fades at random. A packet gets through if it is 6 dB above all the others together, so a near terminal can win a collision,
  and throughput passes the 0.38 of plain slotted access.
parameters:
  load: 1                           # packets offered in a slot
  terminals: 20
  path_loss: 4                      # the exponent of distance
  capture_db: 6
  threshold: 10 ^ (capture_db / 10)
monte_carlo:
  variables:                        # one sample is one slot; 'count' makes an array with an element for each terminal
    sends: {bernoulli: {p: load / terminals}, count: terminals}
    area: {uniform: {min: 0, max: 1}, count: terminals}
    fading: {exponential: {mean: 1}, count: terminals}    # the power of a Rayleigh-faded signal
    distance: sqrt(area)            # spreads the terminals evenly over the disc
    power: if(sends, fading / distance ^ path_loss, 0)
    signal: max(power)              # above 0 dB only the strongest packet can get through
    interference: sum(power) - signal
  outputs:
    throughput: signal > threshold * interference
    without_capture: sum(sends) == 1
run:
  replications: 40000
experiment:
  sweep: {load: [0.25, 0.5, 1, 1.5, 2, 3, 5, 8]}
