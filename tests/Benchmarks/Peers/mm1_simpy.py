"""The queue of Scenarios/mm1.yaml in SimPy, with a mean response time as its only statistic. Usage: mm1_simpy.py CUSTOMERS"""
import random
import sys

import simpy

customers = int(sys.argv[1])
clock = simpy.Environment()
line = simpy.Store(clock)


def arrive():
    for _ in range(customers):
        yield clock.timeout(random.expovariate(0.9))
        line.put(clock.now)


def serve():
    total = 0.0
    for _ in range(customers):
        arrived = yield line.get()
        yield clock.timeout(random.expovariate(1.0))
        total += clock.now - arrived
    print(total / customers)


clock.process(arrive())
clock.process(serve())
clock.run()
