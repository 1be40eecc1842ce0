name: An emergency department
description: Doctors and nurses go from room to room, to the most urgent patient first. Does a fourth doctor or a fifth nurse help more?
time_unit: min
parameters:
  doctor_count: 3
  nurse_count: 4
network:
  classes:
    critical: {priority: 2}
    urgent: {priority: 1}
    minor: {priority: 0}
  resources:
    # A doctor leaves a patient for a more urgent one, and the treatment goes on later.
    doctors: {units: doctor_count, discipline: priority, preemption: resume}
    nurses: {units: nurse_count, discipline: priority}
  sources:
    critical: {rate: 0.3/h, to: resuscitation}
    urgent: {rate: 2/h, to: triage}
    minor: {rate: 4/h, to: triage}
  stations:
    triage:
      uses: nurses
      service: {gamma: {mean: 5 min, sd: 2 min}}
      to: {by_class: {urgent: majors, minor: minors}}
    resuscitation:
      servers: 2    # the servers are the rooms
      uses: [doctors, {nurses: 2}]
      service: {lognormal: {mean: 50 min, sd: 20 min}}
    majors:
      servers: 4
      uses: [doctors, nurses]
      service: {lognormal: {mean: 30 min, sd: 15 min}}
    minors:
      servers: 3
      uses: doctors
      service: {lognormal: {mean: 15 min, sd: 8 min}}
      to: {dressing: 0.4}
    dressing:
      servers: 2
      uses: nurses
      service: {gamma: {mean: 15 min, sd: 6 min}}
measures:
  urgent_stay: system.urgent.response
  minor_stay: system.minor.response
experiment:
  alternatives:
    today: {}
    another doctor: {doctor_count: 4}
    another nurse: {nurse_count: 5}
run:
  warmup: 1 d
  length: 1 week
  replications: 60
