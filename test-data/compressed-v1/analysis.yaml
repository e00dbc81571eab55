# The case "shapes" on its compressed reference, in version 1 of every format. Never regenerate these.
version: 1
reference: {file: small.csv, weight: w}
parameters:
  mu:
    value: 1.2
    range: [0, 10]
    poi: true
  a0:
    value: 0.4
    range: [-5, 5]
    constraint:
      gaussian: {mean: 0, sigma: 1}
  a1:
    value: -0.7
    range: [-5, 5]
    constraint:
      gaussian: {mean: -0.8, sigma: 1}
  a2:
    value: 1.3
    range: [-5, 5]
    constraint:
      gaussian: {mean: 1.1, sigma: 1}
  lumi:
    value: 1
    range: [0.5, 2]
    constraint:
      lognormal: {sigma: 0.03}
processes:
  sig:
    yield: 40 * mu * lumi
    ratio: {column: r_sig}
    systematics:
      a0:
        shape:
          up: {column: sig_a0_up}
          down: {column: sig_a0_down}
        interpolation: polyexp
      a1:
        shape:
          up: {column: sig_a1_up}
          down: {column: sig_a1_down}
        interpolation: linear
      a2:
        shape:
          up: {column: sig_a2_up}
          down: {column: sig_a2_down}
        interpolation: exponential
        yield: {up: 0.9, down: 1.12}
  bkg:
    yield: 300 * lumi
    ratio: {column: r_bkg}
    systematics:
      a0:
        shape:
          up: {column: bkg_a0_up}
          down: {column: bkg_a0_down}
        interpolation: polyexp
        yield: {up: 1.06, down: 0.95}
      a1:
        shape:
          up: {column: bkg_a1_up}
          down: {column: bkg_a1_down}
        interpolation: linear
      a2:
        shape:
          up: {column: bkg_a2_up}
          down: {column: bkg_a2_down}
        interpolation: exponential
scan:
  mu: {from: 0, to: 3, points: 11}
