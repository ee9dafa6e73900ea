# ICA and a single network on motion M1 of the simulated arm study, as in Zhang et al. 2017.
# Each subject's first session has a model of its own: the first half trains, and the second tests.
name: m1-ica-smlp
data:
  simulate: arm
  where: {motion: M1, session: 1}
method: ica-mlp
validation:
  per: [subject]
  protocol: chronological
  train: 0.5
