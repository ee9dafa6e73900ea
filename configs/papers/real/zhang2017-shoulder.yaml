# Zhang et al. 2017 on the shoulder recordings: PCA against ICA, and one network against one a joint.
extends: ../../datasets/shoulder.yaml
method: ica-mlp
validation:
  per: [motion, load]
sweep:
  decompose.method: [pca, ica]
  model.networks: [single, per-joint]
