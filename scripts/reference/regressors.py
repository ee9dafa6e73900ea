#!/usr/bin/python3
"""Writes what scikit-learn's regressors and its SVC give on a small problem, for the tests of emgk's own."""
import json
from pathlib import Path
from typing import Any

import numpy as np
from sklearn.ensemble import ExtraTreesRegressor, GradientBoostingRegressor, RandomForestRegressor
from sklearn.kernel_ridge import KernelRidge
from sklearn.svm import SVC, SVR
from sklearn.tree import DecisionTreeRegressor

TARGET = Path(__file__).parents[2] / "tests/Emgk.Core.Tests/Reference/regressors.json"
TRAINING_ROWS, TEST_ROWS = 120, 20


def main() -> None:
    random = np.random.default_rng(1)
    features = random.normal([0, 5, -2], [1, 3, 0.5], (TRAINING_ROWS + TEST_ROWS, 3)).round(3)
    a, b, c = features.T
    angles = np.column_stack([40 + 30 * np.sin(a) + 2 * b, 10 * a * c + b])
    angles = (angles + random.normal(0, 3, angles.shape)).round(3)
    x, test, y = features[:TRAINING_ROWS], features[TRAINING_ROWS:], angles[:TRAINING_ROWS]
    z, test_z = (x - x.mean(0)) / x.std(0), (test - x.mean(0)) / x.std(0)
    centre, spread = y.mean(0), y.std(0)
    classes = np.digitize(y[:, 0], [35, 60])

    def each_joint(model: Any, inputs: Any, targets: Any, queries: Any) -> Any:
        return np.column_stack([model.fit(inputs, target).predict(queries) for target in targets.T])

    def kernel_ridge(kernel: str) -> Any:
        return KernelRidge(alpha=0.1, kernel=kernel, gamma=0.3).fit(z, y - centre).predict(test_z) + centre

    svc = SVC(C=2, gamma=0.2, tol=1e-6, decision_function_shape="ovo").fit(x, classes)
    values = {
        "features": x, "angles": y, "test": test, "classes": classes[:, None],
        "svc-margins": svc.decision_function(test),
        "svc-classes": svc.predict(test)[:, None],
        "svr": each_joint(SVR(gamma="auto", tol=1e-6), z, (y - centre) / spread, test_z) * spread + centre,
        "kernel-ridge-rbf": kernel_ridge("rbf"),
        "kernel-ridge-laplacian": kernel_ridge("laplacian"),
        "tree": DecisionTreeRegressor(min_samples_leaf=8, random_state=0).fit(x, y).predict(test),
        "random-forest": RandomForestRegressor(4000, random_state=0).fit(x, y).predict(test),
        "extra-trees": ExtraTreesRegressor(4000, random_state=0).fit(x, y).predict(test),
        "gradient-boosting": each_joint(GradientBoostingRegressor(min_samples_leaf=8, random_state=0), x, y, test),
    }
    lines = [f' "{name}": {json.dumps(table.round(6).tolist())}' for name, table in values.items()]
    TARGET.parent.mkdir(exist_ok=True)
    TARGET.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    main()
