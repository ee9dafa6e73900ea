# The whole simulated arm study: a model for each subject and motion, trained on one session and tested on the other.
name: arm
data:
  simulate: arm
validation:
  per: [subject, motion]
  protocol: holdout
  train: {session: 1}
