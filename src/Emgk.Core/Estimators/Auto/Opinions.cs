using Emgk.Core.Estimators.Auto.Networks;
using Emgk.Core.Estimators.Auto.Tracking;

namespace Emgk.Core.Estimators.Auto;

/// <summary>What the two parts of <c>auto</c> say about one joint in one frame, in degrees.</summary>
/// <param name="Variance">That of the tracker's belief.</param>
/// <param name="Surprise">See <see cref="Tracking.Tracker.Surprise"/>.</param>
internal readonly record struct Opinion(double Networks, double Tracker, double Variance, double Surprise)
{
    public double Blend(double trackerShare) => Networks + trackerShare * (Tracker - Networks);

    /// <summary>A variance that grows as the tracker wavers and as the parts disagree.</summary>
    public double Doubt => Variance + (Tracker - Networks) * (Tracker - Networks);
}

/// <summary>Asks the networks and the tracker about frame after frame. Allocates nothing for a frame.</summary>
internal sealed class Opinions(Committee committee, MotionGraph graph)
{
    private readonly Committee.Running _networks = committee.Start();
    private readonly Tracker _tracker = new(graph);
    private readonly double[] _regressed = new double[graph.Angles.Rows];
    private readonly double[] _tracked = new double[graph.Angles.Rows];
    private readonly double[] _variances = new double[graph.Angles.Rows];

    /// <summary>About the last frame.</summary>
    public Opinion this[int joint] => new(_regressed[joint], _tracked[joint], _variances[joint], _tracker.Surprise);

    public void Take(ReadOnlySpan<float> ranked)
    {
        _networks.Estimate(ranked, _regressed);
        _tracker.Estimate(ranked, _tracked, _variances);
    }

    public void Reset() => _tracker.Reset();
}
