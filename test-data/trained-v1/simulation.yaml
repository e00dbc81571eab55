# What 'asimov train simulation.yaml --out .' made this folder from.
version: 1
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
  tilt: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
train: {inputs: [x, y], layers: [4], folds: 2, members: 2}
observed: data.csv
processes:
  signal: {yield: 30 * mu, sample: signal.csv}
  background:
    yield: 100
    sample: background.csv
    systematics:
      tilt: {weight: {up: exp(0.2 * x), down: exp(-0.2 * x)}}
scan:
  mu: {from: 0, to: 2, points: 5}
