using System.Numerics.Tensors;

namespace Emgk.Core.Estimators.Auto.Tracking;

/// <summary>Follows a recording through a <see cref="MotionGraph"/>. Allocates nothing for a frame.</summary>
internal sealed class Tracker(MotionGraph graph)
{
    private const double LeastSurprise = 0.01;
    private const double SurpriseRenewal = 0.1;

    private readonly GraphFilter[] _filters = [.. graph.Views.Select(view => new GraphFilter(graph, view))];
    private readonly float[] _angles = Array.ConvertAll(graph.Angles.Values, angle => (float)angle);
    private readonly float[] _belief = new float[graph.Angles.Columns];
    private readonly float[] _deviations = new float[graph.Angles.Columns];

    /// <summary>
    /// How unlike the expected ones the last frames were. It rises with a new load or a loose electrode.
    /// </summary>
    public double Surprise { get; private set; }

    /// <summary>The mean and the variance of each joint's angle, over the beliefs of all views.</summary>
    public void Estimate(ReadOnlySpan<float> ranked, Span<double> means, Span<double> variances)
    {
        Array.Clear(_belief);
        var surprise = LeastSurprise;
        foreach (var filter in _filters)
        {
            TensorPrimitives.MultiplyAdd(filter.Update(ranked), 1f / _filters.Length, _belief, _belief);
            surprise += filter.Surprise / _filters.Length;
        }

        Surprise = Surprise == 0 ? surprise : double.Lerp(Surprise, surprise, SurpriseRenewal);
        for (var joint = 0; joint < means.Length; joint++)
        {
            var angles = _angles.AsSpan(joint * _belief.Length, _belief.Length);
            var mean = TensorPrimitives.Dot(_belief, angles);
            TensorPrimitives.Subtract(angles, mean, _deviations);
            TensorPrimitives.Multiply(_deviations, _deviations, _deviations);
            (means[joint], variances[joint]) = (mean, TensorPrimitives.Dot(_belief, _deviations));
        }
    }

    public void Reset()
    {
        Array.ForEach(_filters, filter => filter.Reset());
        Surprise = 0;
    }
}
