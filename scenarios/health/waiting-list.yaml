name: A waiting list
description: A year at a clinic that starts with a backlog. Urgent patients have a head start, but anyone who waits long enough catches up.
time_unit: week
parameters:
  head_start: 8 weeks
  waited: [20, 19, 17, 16, 16, 14, 13, 12, 12, 11, 10, 9, 9, 8, 7, 6, 6, 5, 4, 4, 3, 2, 2, 1]    # by those on the list today
network:
  sources:
    listed: {times: -waited, class: routine, to: clinic}
    routine: {rate: 1.2/week, to: clinic}
    urgent: {rate: 0.6/week, attributes: {credit: head_start}, to: clinic}
  stations:
    clinic:
      service: 0.5 weeks    # two patients a week
      discipline: {highest: job.waited + job.credit}
measures:
  routine_over_18_weeks: tail(clinic.routine.wait, 18 weeks)
  urgent_over_4_weeks: tail(clinic.urgent.wait, 4 weeks)
experiment:
  sweep: {head_start: [4 weeks, 8 weeks, 16 weeks]}
run: {length: 52 weeks, drain: true, replications: 500}
