using Emgk.Core.Numerics;

namespace Emgk.Core.Estimators.SoftmaxSteps;

/// <summary>A network's mean cross-entropy on some examples, plus a penalty, as a function of its weights.</summary>
/// <param name="classes">That of each row of the inputs, from 0.</param>
/// <param name="balanced">Whether every class counts alike, and not every example.</param>
internal sealed class CrossEntropy(
    SoftmaxNetwork network, RowMatrix inputs, int[] classes, bool balanced, double penalty)
{
    private readonly double[] _importance =
    [
        .. classes.CountBy(each => each).OrderBy(each => each.Key)
            .Select(each => balanced ? 1.0 / (each.Value * (classes.Max() + 1)) : 1.0 / classes.Length),
    ];

    /// <inheritdoc cref="Objective"/>
    public double At(ReadOnlySpan<double> weights, Span<double> gradient)
    {
        gradient.Clear();
        var loss = network.AddPenalty(weights, penalty / classes.Length, gradient);
        for (var row = 0; row < classes.Length; row++)
        {
            var target = classes[row];
            loss += network.AddCrossEntropy(weights, inputs.Row(row), target, _importance[target], gradient);
        }

        return loss;
    }
}
