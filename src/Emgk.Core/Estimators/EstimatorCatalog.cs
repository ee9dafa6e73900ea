using Emgk.Core.Estimators.AdaptiveKalman;
using Emgk.Core.Estimators.HillEkf;
using Emgk.Core.Estimators.Mlp;
using Emgk.Core.Estimators.Ridge;
using Emgk.Core.Estimators.RmsBpnn;
using Emgk.Core.Estimators.SoftmaxSteps;
using Emgk.Core.Settings;

namespace Emgk.Core.Estimators;

internal static class EstimatorCatalog
{
    public static Catalog All { get; } = new("estimator", Tag: "type",
    [
        new("mlp", "A multilayer perceptron trained by Levenberg-Marquardt.", typeof(MlpEstimator), typeof(FittedMlp)),
        new("ridge", "Linear regression with a penalty on the weights.", typeof(RidgeEstimator), typeof(FittedRidge)),
        new("adaptive-kalman", "A state-space model identified by a fading Kalman filter.",
            typeof(AdaptiveKalmanEstimator), typeof(FittedAdaptiveKalman)),
        new("hill-ekf", "A Hill muscle and forward dynamics in an extended Kalman filter.",
            typeof(HillEkfEstimator), typeof(FittedHillEkf)),
        new("rms-bpnn", "A small sigmoid network, with remedies for a load that varies.",
            typeof(RmsBpnnEstimator), typeof(FittedRmsBpnn)),
        new("softmax-steps", "A softmax classifier of steps, which are summed to the angle.",
            typeof(SoftmaxStepsEstimator), typeof(FittedSoftmaxSteps)),
    ]);
}
