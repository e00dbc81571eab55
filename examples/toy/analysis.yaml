# The toy of Coelho Lopes de Sa and Sandesara (2026): a faint signal in five features.
version: 1
reference: {file: reference.aida, tuple: /reference/events}
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
processes:
  signal:
    yield: 613.3 * mu
    ratio:
      onnx: [sig0.onnx, sig1.onnx, sig2.onnx, sig3.onnx]
      inputs: [x1, x2, x3, x4, x5]
      as: logit
  background:
    yield: 152536
    ratio:
      onnx: [bkg0.onnx, bkg1.onnx, bkg2.onnx, bkg3.onnx]
      inputs: [x1, x2, x3, x4, x5]
      as: logit
scan:
  mu: {from: 0, to: 2, points: 41}
