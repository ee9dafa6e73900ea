# The comparison that reviewers ask for: auto against the usual regressors, all on auto's features and the same split.
# It runs on a simulated study. For your own data, copy the sweep into your config.
name: compare-estimators
data:
  simulate: arm
  where: {subject: [S1, S2, S3], motion: M1, session: 1}
validation:
  per: [subject]
  protocol: chronological
  train: 0.5
sweep:
  model.type: [auto, ridge, kernel-ridge, svr, random-forest, extra-trees, gradient-boosting, mean]
