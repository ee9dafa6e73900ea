using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.Baseline;

/// <summary>Ignores the EMG. A method that does no better has learned nothing.</summary>
internal sealed record MeanEstimator : Estimator
{
    public override FittedEstimator Fit(TrainingSet training, FitContext context) =>
        new FittedMean(ColumnScale.Means(training.StackAngles()));
}

internal sealed record FittedMean(double[] Angles) : FittedEstimator, IFrameEstimator
{
    public override IFrameEstimator Start() => this;

    public void Estimate(ReadOnlySpan<double> features, Span<double> outputs) => Angles.CopyTo(outputs);
}
