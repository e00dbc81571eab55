# Reaches the fields of result.json that the other small analyses do not.
parameters:
  mu: {value: 1, range: [-1, 10], poi: true, null_value: 0}
  k: {value: 1, range: [0, 5], poi: true}
  s: {value: 1, range: [0.5, 2], constraint: {gaussian: {sigma: 0.1}}, group: rates}
channels:
  signal:
    observed: {counts: [105, 21, 30, 9]}
    processes:
      signal: {counts: [2, 10, 3, 1], factor: mu * s}
      background: {counts: [100, 8, 25, 10], factor: k}
  control:
    observed: {counts: [48, 22]}
    processes:
      background: {counts: [50, 20], factor: k}
scan2d: {mu: {from: 0, to: 3, points: 7}, k: {from: 0.7, to: 1.3, points: 7}}
postfit: conditional
