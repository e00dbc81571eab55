# Each kind of entry that an analysis file can have, for the tests of the parser and the schema.
version: 1
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
  jes: {value: 0, range: [-.inf, null], constraint: {gaussian: {mean: 0, sigma: 1}}, group: jets}
  lumi: {value: 1, range: [0.5, 2], constraint: {lognormal: {sigma: 2e-2}}}
  gamma: {value: 1, fixed: true, constraint: {poisson: {tau: 100}}}
channels:
  events:
    reference: {file: events.csv, weight: w, select: x > -5, size: 3, features: [x], binned: true}
    observed: {file: [events.csv], weight: w}
    processes:
      signal:
        yield: 2 * mu * lumi
        ratio: {column: r_sig}
        sample: events.csv
        systematics:
          jes:
            yield: &factors {up: 1.02, down: 0.98}
            shape: {up: {column: up}, down: {column: down}}
            interpolation: exponential
      other:
        yield: 1
        ratio:
          onnx: ../networks/sigmoid.onnx
          inputs: [x]
          as: score
          scaler: {mean: [0], scale: [2]}
      background: {yield: 3 * gamma, ratio: 1}
  bins:
    observed: {counts: [12, 7]}
    processes:
      background:
        counts: [10, 8]
        factor: lumi
        systematics:
          jes: {counts: {up: [11, 8.5], down: [9, 7.5]}, yield: *factors}
scan:
  mu: {from: 0, to: 2, points: 3}
levels: [0.9]
postfit: none
compress: {tolerance: 0.01}
