# toys.dat is from: asimov toys analysis.yaml --toys 20 --seed 42 --discovery
# It holds this file's hash, so neither may change.
parameters:
  mu: {value: 1, range: [0, 10], poi: true}
  k: {value: 1, range: [0.5, 2], constraint: {gaussian: {sigma: 0.1}}}
processes:
  signal: {counts: [2, 10], factor: mu}
  background: {counts: [100, 8], factor: k}
