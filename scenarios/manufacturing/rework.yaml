name: Machining with rework
description: One part in six fails inspection and is machined again, ahead of the new parts.
time_unit: min
network:
  classes:
    new: {priority: 0}
    rework: {priority: 1}
    good: {}
  sources:
    new: {rate: 9/h, to: lathe}
  stations:
    lathe:
      discipline: priority
      service:
        by_class:
          new: {triangular: {min: 3, mode: 4, max: 7}}
          rework: {triangular: {min: 1, mode: 2, max: 4}}
      to: inspection
    inspection:
      service: {uniform: {min: 2, max: 4}}
      becomes: {rework: 1/6, good: 5/6}
      # The route goes by the class that the part has become.
      to: {by_class: {rework: lathe, good: exit}}
