name: Polling by longest queue
description: One transmitter empties a queue, then turns to the longest. Compared with going round in order.
time_unit: ms
network:
  sources:
    north: {rate: 300/s, to: link}
    south: {rate: 200/s, to: link}
    west: {rate: 100/s, to: link}
  stations:
    link:
      # Each class has a queue of its own.
      discipline: {polling: {serve: exhaustive, next: longest, switchover: 0.2 ms}}
      service: {exponential: {mean: 1 ms}}
experiment:
  alternatives:
    longest: {network.stations.link.discipline.polling.next: longest}
    cyclic: {network.stations.link.discipline.polling.next: cyclic}
run:
  precision: {of: [link.wait], relative: 3%}
