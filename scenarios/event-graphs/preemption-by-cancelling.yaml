name: Preemption, with a cancelling edge
description: >
  An urgent job interrupts a routine one, which later resumes where it stopped.
  Theory gives mean response times of 1.43 minutes for urgent jobs and 4.13 for routine ones.
time_unit: min
event_graph:
  state:
    left: 0                         # the work left in the oldest routine job, as of its last start or stop
    due: 0                          # when it will finish if nothing interrupts
  lists: [urgent, routine]          # arrival times, the job in service included
  inputs:
    urgent_gap: {exponential: {rate: 18/h}}
    routine_gap: {exponential: {rate: 24/h}}
    urgent_work: {exponential: {mean: 1 min}}
    routine_work: {uniform: {min: 0, max: 2 min}}
  start: [{event: urgent_in, after: draw(urgent_gap)}, {event: routine_in, after: draw(routine_gap)}]
  events:
    urgent_in:
      do: ["push(urgent, t)"]
      schedule:
        - {event: urgent_in, after: draw(urgent_gap)}
        - {event: urgent_out, if: size(urgent) == 1, after: draw(urgent_work)}
        - {event: interrupt, if: size(urgent) == 1 and size(routine) > 0, priority: 1}
    interrupt:
      do: ["left = due - t"]
      # The routine job will not finish when it was going to.
      cancel: [{event: routine_out}]
    urgent_out:
      observe: {urgent_response: t - pop(urgent)}
      schedule:
        - {event: urgent_out, if: size(urgent) > 0, after: draw(urgent_work)}
        - {event: resume, if: size(urgent) == 0 and size(routine) > 0, priority: 1}
    routine_in:
      do: ["push(routine, t)"]
      schedule:
        - {event: routine_in, after: draw(routine_gap)}
        - {event: next, if: size(routine) == 1, priority: 1}
    next:
      do: ["left = draw(routine_work)"]
      schedule: [{event: resume, if: size(urgent) == 0, priority: 1}]
    resume:
      do: ["due = t + left"]
      schedule: [{event: routine_out, after: left}]
    routine_out:
      observe: {routine_response: t - pop(routine)}
      schedule: [{event: next, if: size(routine) > 0, priority: 1}]
run: {length: 50000, warmup: 1000, replications: 20}
