description: A fork and its join, shared resources, blocking, overflow and rework.
network:
  resources: {pallet: 5, fitter: 2}
  sources:
    orders: {mmpp: {rates: [0.2, 0.7], generator: [[-0.05, 0.05], [0.1, -0.1]]}, to: release}
  stations:
    release: {service: 0.2, seize: [pallet], capacity: 6, overflow: outsource, to: {fork: [frame, motor]}}
    frame: {service: {exponential: {mean: 1.2}}, uses: [fitter], to: assemble}
    motor: {speeds: [1.5, 0.5], service: {hyperexponential: {mean: 1.5, cv: 2}}, uses: [fitter], to: assemble}
    assemble: {join: all, service: {normal: {mean: 1, sd: 0.2}}, uses: [fitter], to: inspect}
    inspect: {capacity: 1, when_full: block, service: {exponential: {mean: 1}}, release: [pallet], to: {inspect: 0.1}}
    outsource: {servers: inf, service: 5}
run: {warmup: 20, length: 600, replications: 3}
