# Written by 'asimov train'. Every event is judged by networks that did not train on it.
version: 1
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
  tilt: {value: 0, range: [-5, 5], constraint: {gaussian: {sigma: 1}}}
  sim_signal_1: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_signal_2: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_signal_3: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_signal_4: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_background_1: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_background_2: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_background_3: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
  sim_background_4: {value: 0, range: [-7, 7], constraint: {gaussian: {sigma: 1}}, group: simulation}
observed: data.csv
processes:
  signal:
    yield: 30 * mu
    ratio: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 3, denominator: 0}
    sample: signal.csv
    systematics:
      sim_signal_1:
        yield: {up: 1.0384957, down: 0.96293129}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 4, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 4}
      sim_signal_2:
        yield: {up: 1.0156077, down: 0.9846322}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 5, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 5}
      sim_signal_3:
        yield: {up: 1, down: 1}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 6, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 6}
      sim_signal_4:
        yield: {up: 1, down: 1}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 7, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 7}
  background:
    yield: 100
    ratio: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 8, denominator: 0}
    sample: background.csv
    systematics:
      tilt:
        yield: {up: 1, down: 1}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 1, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 2, denominator: 0}
      sim_background_1:
        yield: {up: 1.0327386, down: 0.96829927}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 9, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 9}
      sim_background_2:
        yield: {up: 1.0253954, down: 0.97523357}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 10, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 10}
      sim_background_3:
        yield: {up: 1, down: 1}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 11, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 11}
      sim_background_4:
        yield: {up: 1, down: 1}
        shape:
          up: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 12, denominator: 0}
          down: {onnx: ratios.onnx, inputs: [x, y], as: logit, numerator: 0, denominator: 12}
scan: {mu: {from: 0, to: 2, points: 5}}
reference: {file: reference.csv, weight: weight}
