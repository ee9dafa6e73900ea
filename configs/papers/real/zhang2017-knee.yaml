# Zhang et al. 2017 on the seated knee recordings: PCA against ICA.
extends: ../../datasets/knee.yaml
data:
  where: {task: sen}
method: ica-mlp
sweep:
  decompose.method: [pca, ica]
