# The toy on large fresh samples, for 'validate', 'converge' and simulator toys. Make them first:
#   examples/run toy.ToyFiles simulated target/toy
version: 1
reference: ../../target/toy/reference.csv
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
processes:
  signal:
    yield: 613.3 * mu
    ratio: {onnx: "sig*.onnx", inputs: [x1, x2, x3, x4, x5], as: logit}
    sample: ../../target/toy/signal.csv
  background:
    yield: 152536
    ratio: {onnx: "bkg*.onnx", inputs: [x1, x2, x3, x4, x5], as: logit}
    sample: ../../target/toy/background.csv
scan:
  mu: {from: 0, to: 2, points: 41}
