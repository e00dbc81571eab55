# The toy from simulated samples alone, for 'asimov train'. Make them first:
#   examples/run toy.ToyFiles training target/toy-training
version: 1
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
train:
  inputs: [x1, x2, x3, x4, x5]
processes:
  signal:
    yield: 613.3 * mu
    sample: ../../target/toy-training/signal.csv
  background:
    yield: 152536
    sample: ../../target/toy-training/background.csv
scan:
  mu: {from: 0, to: 4, points: 41}
