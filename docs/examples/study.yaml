# The study of github-actions.yml. It is simulated, so that it runs anywhere; name your recordings in its place.
data:
  simulate: {arm: {subjects: 3, motions: [M1], sessions: 1, repetitions: 6}}
method: ica-mlp
validation:
  per: [subject]
require:
  - {metric: r2, at-least: 0.7}
