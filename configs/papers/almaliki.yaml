# Al-Maliki et al., Table 1: three arm positions and two loads, with the paper's windows and fixed ones (simulated).
data:
  simulate:
    elbow:
      muscles: [biceps, brachialis, triceps_lateral, triceps]
      loads: [0, 2.27]
      speeds: [180]
      range: 120
      positions: [side, abducted, overhead]
      duration: 20 s
      rate: 1500 Hz
      mains: 60 Hz
method: softmax-steps
features:
  step: 40 ms  # of the fixed windows: at its fastest, the elbow moves about 10° in that time
  set:
    - almaliki: {agonists: [biceps, brachialis], antagonists: [triceps_lateral, triceps]}
validation:
  per: [subject, position, load]
  protocol: k-fold
  folds: 5
sweep:
  features.segments: [measured-angle, fixed]
