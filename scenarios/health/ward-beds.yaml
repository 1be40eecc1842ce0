name: Beds on a surgical ward
description: A patient keeps one bed from preparation to discharge, so beds limit how much the theatre can do.
time_unit: h
parameters:
  beds: 14
network:
  resources: {bed: beds}
  sources:
    patients: {rate: 5/d, to: preparation}
  stations:
    # The wait at preparation is the wait for a bed.
    preparation: {servers: inf, seize: [bed], service: {uniform: {min: 2 h, max: 4 h}}, to: theatre}
    theatre: {service: {lognormal: {mean: 2 h, sd: 45 min}}, to: recovery}
    recovery: {servers: inf, release: [bed], service: {gamma: {mean: 2 d, sd: 1 d}}}
experiment:
  sweep: {beds: [14, 15, 16]}
run:
  precision: {of: [preparation.wait], relative: 5%}
