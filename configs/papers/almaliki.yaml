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
published:
  source: Al-Maliki et al. 2024
  note: Its direction accuracy is counted from its test matrix (Figure 5); its text says above 98%.
  figures:
    - {name: Class of the step, metric: accuracy, value: 0.8, up-to: 0.9}
    - {name: Direction of the step, metric: direction-accuracy, value: 0.923}
    - {name: Rebuilt angle, metric: cc, value: 0.91, up-to: 0.95}
    - {name: "Biceps curl, empty hand", metric: cc, value: 0.92,
       variant: {features.segments: measured-angle}, where: {position: side, load: 0}}
    - {name: "Biceps curl, 5 lb", metric: cc, value: 0.95,
       variant: {features.segments: measured-angle}, where: {position: side, load: 2.27}}
    - {name: "Triceps extension, empty hand", metric: cc, value: 0.91,
       variant: {features.segments: measured-angle}, where: {position: overhead, load: 0}}
    - {name: "Triceps extension, 5 lb", metric: cc, value: 0.95,
       variant: {features.segments: measured-angle}, where: {position: overhead, load: 2.27}}
    - {name: "Horizontal flexion, empty hand", metric: cc, value: 0.92,
       variant: {features.segments: measured-angle}, where: {position: abducted, load: 0}}
    - {name: "Horizontal flexion, 5 lb", metric: cc, value: 0.92,
       variant: {features.segments: measured-angle}, where: {position: abducted, load: 2.27}}
