"""Prints the weights that SoftmaxStepsTests expects: scikit-learn's, on examples that a formula gives."""
import numpy as np
from sklearn.linear_model import LogisticRegression

rows = np.arange(60)
classes = np.minimum(rows % 5, 2)
inputs = np.column_stack([np.sin(1.7 * rows) + classes, np.cos(0.9 * rows) - (classes == 1)])
for weighting in (None, "balanced"):
    model = LogisticRegression(C=0.5, class_weight=weighting, tol=1e-12, max_iter=10_000).fit(inputs, classes)
    print(weighting, np.column_stack([model.coef_, model.intercept_]).ravel().round(4).tolist())
