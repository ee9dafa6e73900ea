using Emgk.Core.Estimators.Mlp;
using Emgk.Core.Estimators.Ridge;
using Emgk.Core.Settings;

namespace Emgk.Core.Estimators;

internal static class EstimatorCatalog
{
    public static Catalog All { get; } = new("estimator", Tag: "type",
    [
        new("mlp", "A multilayer perceptron trained by Levenberg-Marquardt.", typeof(MlpEstimator), typeof(FittedMlp)),
        new("ridge", "Linear regression with a penalty on the weights.", typeof(RidgeEstimator), typeof(FittedRidge)),
    ]);
}
