name: A job shop
description: Each product has its own way through three machines. Which rule for the next job keeps most orders on time?
time_unit: h
x-machine: &machine {discipline: fifo}    # no service here: the itineraries give the times
network:
  sources:
    shafts:
      rate: 0.3/h
      attributes: {due: t + 16 h}
      to:
        itinerary:
          - lathe: {erlang: {k: 2, mean: 90 min}}
          - mill: {erlang: {k: 2, mean: 1 h}}
          - lathe: 30 min
          - inspect
    brackets:
      rate: 0.4/h
      attributes: {due: t + 10 h}
      to:
        itinerary:
          - mill: {erlang: {k: 2, mean: 1 h}}
          - drill: {uniform: {min: 1 h, max: 2 h}}
          - inspect
  stations:
    lathe: *machine
    mill: *machine
    drill: *machine
    inspect:
      delay: 15 min
      on_finish: {observe: {late: t > job.due}}
experiment:
  alternatives:
    first come: {}
    earliest due:
      network.stations.lathe.discipline: {lowest: job.due}
      network.stations.mill.discipline: {lowest: job.due}
run:
  precision: {of: [late.mean], relative: 10%}
