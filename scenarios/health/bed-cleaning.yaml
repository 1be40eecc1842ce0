name: A ward with bed cleaning
description: A bed is out of use until it has been cleaned. Is quicker cleaning worth as much as another bed?
time_unit: h
parameters:
  beds: 12
  cleaning: 4 h
network:
  sources:
    patients: {rate: 5/d, to: ward}
  stations:
    ward:
      servers: beds
      service: {lognormal: {mean: 40 h, sd: 24 h}}
      cleanup: {gamma: {mean: cleaning, sd: cleaning / 2}}
measures:
  over_four_hours: tail(ward.wait, 4 h)
experiment:
  alternatives:
    today: {}
    quicker cleaning: {cleaning: 1 h}
    another bed: {beds: 13}
run:
  precision: {of: [ward.wait, over_four_hours], relative: 10%}
