using Emgk.Core.Signals;

namespace Emgk.Core.Features.Spectral;

internal sealed record MedianFrequency : Feature
{
    public override FeatureExtractor Start(SignalLayout input, int window)
    {
        RequireWindow(4, window, input);
        return new SpectrumExtractor(input, Name, Median);
    }

    // A bin's power is spread evenly over its width. Otherwise a 40 ms window would give only multiples of 25 Hz.
    private static double Median(ReadOnlySpan<double> power, double total)
    {
        var wanted = total / 2;
        for (var bin = 0; bin < power.Length; bin++)
        {
            if (power[bin] > wanted)
            {
                return bin - 0.5 + wanted / power[bin];
            }

            wanted -= power[bin];
        }

        return 0;
    }
}
