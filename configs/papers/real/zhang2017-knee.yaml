# Zhang et al. 2017 on the seated knee recordings: PCA against ICA.
extends: ../../datasets/knee.yaml
data:
  where: {task: sen}
method: ica-mlp
sweep:
  decompose.method: [pca, ica]
published:
  source: Zhang et al. 2017
  note: The paper has six people, eight muscles, and four angles of shoulder and elbow.
  figures:
    - {name: "ICA, one network", metric: r2, value: 0.9112, variant: {decompose.method: ica, model.networks: single}}
    - {name: "PCA, one network", metric: r2, value: 0.9023, variant: {decompose.method: pca, model.networks: single}}
    - {name: Short term, metric: r2, value: 0.9129,
       variant: {decompose.method: ica, model.networks: single}, part: test-first-half}
    - {name: Middle term, metric: r2, value: 0.9097,
       variant: {decompose.method: ica, model.networks: single}, part: test-second-half}
