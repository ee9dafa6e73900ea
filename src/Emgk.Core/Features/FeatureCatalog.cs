using Emgk.Core.Features.Sums;
using Emgk.Core.Settings;

namespace Emgk.Core.Features;

internal static class FeatureCatalog
{
    public static Catalog All { get; } = new("feature", Tag: null,
    [
        new("mav", "Mean absolute value.", typeof(MeanAbsoluteValue)),
        new("rms", "Root mean square.", typeof(RootMeanSquare)),
        new("wl", "Waveform length.", typeof(WaveformLength)),
        new("zc", "Zero crossings.", typeof(ZeroCrossings)),
        new("ssc", "Slope sign changes.", typeof(SlopeSignChanges)),
        new("var", "Variance.", typeof(Variance)),
    ]);
}
