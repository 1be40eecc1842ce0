name: Where to put the buffers
description: A line of five machines has room for 16 parts between them. Which places give the most output?
time_unit: min
parameters:
  room: [4, 4, 4, 4]    # before the second machine, the third, and so on
network:
  sources:
    parts: {rate: 60/h, to: cut}    # more than the line can take, so the first machine never waits
  stations:
    cut: {capacity: 3, service: {uniform: {min: 2, max: 4}}, to: press}
    press: {capacity: "room[0] + 1", when_full: block, service: {exponential: {mean: 3}}, to: oven}
    oven:
      capacity: room[1] + 1
      when_full: block
      service: 3.2
      failures: {uptime: {exponential: {mean: 3 h}}, repair: {lognormal: {mean: 20 min, sd: 10 min}}}
      to: paint
    paint: {capacity: "room[2] + 1", when_full: block, service: {exponential: {mean: 3.3}}, to: pack}
    pack: {capacity: "room[3] + 1", when_full: block, service: {uniform: {min: 1, max: 4}}}
experiment:
  optimize:
    maximize: pack.throughput
    subject_to: [sum(room) <= 16]
    over: {room: {from: 0, to: 16, step: 1}}
run:
  precision: {of: [pack.throughput], relative: 0.2%}
