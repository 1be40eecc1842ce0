name: Urgent and routine patients
description: What urgent patients gain, and routine ones lose, when a doctor breaks off for an emergency.
time_unit: min
network:
  classes:
    urgent: {priority: 1}
    routine: {priority: 0}
  sources:
    urgent: {rate: 1/h, to: doctor}
    routine: {rate: 2.5/h, to: doctor}
  stations:
    doctor:
      discipline: priority
      preemption: none
      service:
        by_class:
          urgent: {lognormal: {mean: 15 min, sd: 8 min}}
          routine: {erlang: {k: 3, mean: 12 min}}
experiment:
  alternatives:
    finish first: {network.stations.doctor.preemption: none}
    break off: {network.stations.doctor.preemption: resume}
run:
  precision: {of: [doctor.urgent.wait, doctor.routine.wait], relative: 3%}
