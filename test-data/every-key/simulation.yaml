# Every kind of entry that only a file for training has.
version: 1
parameters:
  mu: {value: 1, poi: true}
  scale: &unit {value: 0, constraint: {gaussian: {sigma: 1}}}
  jes: *unit
train: {inputs: [x], layers: [4], folds: 2, members: 1, epochs: 3, simulation_error: shape, event: x}
processes:
  signal:
    factor: mu
    sample: events.csv
    systematics:
      scale: {weight: {up: 1.1, down: 0.9}, yield: {up: 1.05, down: 0.95}, interpolation: linear}
      jes: {sample: {up: events.csv, down: {define: {x: 0.9 * x}}}}
  background: {yield: 100, sample: events.csv}
