using Emgk.Core.Numerics;
using Emgk.Core.Signals;

namespace Emgk.Core.Estimators;

/// <summary>
/// The frames that an estimator learns from. Every value is finite. Jobs share them, so leave them as they are.
/// </summary>
internal sealed record TrainingSet(FrameLayout Layout, IReadOnlyList<TrainingSegment> Segments)
{
    public int Count => Segments.Sum(segment => segment.Features.Rows);

    public RowMatrix StackFeatures() =>
        Segments is [var only] ? only.Features : RowMatrix.Stack(Segments.Select(segment => segment.Features));

    public RowMatrix StackAngles() => RowMatrix.Stack(Segments.Select(segment => segment.Angles));
}

/// <summary>
/// Consecutive frames of one recording. The <c>random</c> protocol leaves segments as short as one frame.
/// </summary>
/// <param name="Features">A row a frame.</param>
/// <param name="Angles">A row a frame and a column a joint, in degrees.</param>
internal sealed record TrainingSegment(RowMatrix Features, RowMatrix Angles, Labels Labels)
{
    /// <summary>The rows whose frames have <see cref="Decoding.FrameStamp.IsRest"/> set.</summary>
    public IReadOnlyList<int> Rests { get; init; } = [];
}
