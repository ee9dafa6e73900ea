using Emgk.Core.Signals;

namespace Emgk.Core.Features.Sums;

internal sealed record MeanAbsoluteValue : Feature
{
    public override FeatureExtractor Start(SignalLayout input, int window) =>
        new WindowSum<Magnitude>(new Magnitude(isMean: true), FeatureColumn.ForEach(input.Channels, Name));
}
