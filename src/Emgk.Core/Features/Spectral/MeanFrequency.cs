using Emgk.Core.Signals;

namespace Emgk.Core.Features.Spectral;

internal sealed record MeanFrequency : Feature
{
    public override FeatureExtractor Start(SignalLayout input, int window)
    {
        RequireWindow(4, window, input);
        return new SpectrumExtractor(input, Name, Centroid);
    }

    private static double Centroid(ReadOnlySpan<double> power, double total)
    {
        var moment = 0.0;
        for (var bin = 1; bin < power.Length; bin++)
        {
            moment += bin * power[bin];
        }

        return moment / total;
    }
}
