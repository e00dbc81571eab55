# An off-shell Higgs boson in H* -> ZZ -> 4l, on simulated events. See README.md.
version: 1
parameters:
  mu: {value: 1, range: [0, 15], poi: true}
  qq_norm: {value: 1, range: [0.3, 3]}  # free; the control region measures it
  gg_scale:
    value: 0
    range: [-5, 5]
    constraint: {gaussian: {mean: 0, sigma: 1}}
    group: theory
  qq_electroweak:
    value: 0
    range: [-5, 5]
    constraint: {gaussian: {mean: 0, sigma: 1}}
    group: theory
  lepton_efficiency:
    value: 0
    range: [-5, 5]
    constraint: {gaussian: {mean: 0, sigma: 1}}
    group: experiment
  lumi:
    value: 1
    range: [0.8, 1.2]
    constraint: {lognormal: {sigma: 0.017}}
    group: experiment
channels:
  signal_region:  # unbinned, m4l from 220 to 1200 GeV
    reference: {file: reference.csv.gz}
    observed: {file: observed.csv.gz}
    processes:
      signal:
        yield: 40 * mu * lumi
        ratio: {column: r_signal}
        systematics:
          gg_scale:
            yield: {up: 1.188, down: 0.8428}
            shape:
              up: {column: signal_gg_scale_up}
              down: {column: signal_gg_scale_down}
          lepton_efficiency:
            yield: {up: 1.022, down: 0.9786}
            shape:
              up: {column: signal_lepton_efficiency_up}
              down: {column: signal_lepton_efficiency_down}
      interference:
        yield: -101.6 * sqrt(mu) * lumi
        ratio: {column: r_interference}  # changes sign with the mass
        systematics:
          gg_scale:
            yield: {up: 1.184, down: 0.845}
            shape:
              up: {column: interference_gg_scale_up}
              down: {column: interference_gg_scale_down}
          lepton_efficiency:
            yield: {up: 1.022, down: 0.9786}
            shape:
              up: {column: interference_lepton_efficiency_up}
              down: {column: interference_lepton_efficiency_down}
      ggzz:
        yield: 250 * lumi
        ratio: {column: r_ggzz}
        systematics:
          gg_scale:
            yield: {up: 1.155, down: 0.8661}
            shape:
              up: {column: ggzz_gg_scale_up}
              down: {column: ggzz_gg_scale_down}
          lepton_efficiency:
            yield: {up: 1.027, down: 0.9737}
            shape:
              up: {column: ggzz_lepton_efficiency_up}
              down: {column: ggzz_lepton_efficiency_down}
      qqzz:
        yield: 400 * qq_norm * lumi
        ratio: {column: r_qqzz}
        systematics:
          qq_electroweak:
            yield: {up: 0.9564, down: 1.047}
            shape:
              up: {column: qqzz_qq_electroweak_up}
              down: {column: qqzz_qq_electroweak_down}
          lepton_efficiency:
            yield: {up: 1.034, down: 0.9674}
            shape:
              up: {column: qqzz_lepton_efficiency_up}
              down: {column: qqzz_lepton_efficiency_down}
  control_region:  # four bins of m4l from 180 to 220 GeV
    observed: {counts: [78, 76, 105, 93]}
    processes:
      ggzz:
        counts: [19.11, 27.74, 28.43, 26.9]
        factor: lumi
        systematics:
          gg_scale:
            counts: {up: [21.15, 30.83, 31.71, 30.12], down: [17.27, 24.97, 25.48, 24.02]}
          lepton_efficiency:
            counts: {up: [19.75, 28.64, 29.32, 27.73], down: [18.5, 26.88, 27.57, 26.1]}
      qqzz:
        counts: [49.82, 68.89, 67.17, 60.62]
        factor: qq_norm * lumi
        systematics:
          qq_electroweak:
            counts: {up: [50.26, 69.1, 66.98, 60.1], down: [49.38, 68.68, 67.37, 61.14]}
          lepton_efficiency:
            yield: {up: 1.034, down: 0.9674}
scan:
  mu: {from: 0, to: 5, points: 51}
