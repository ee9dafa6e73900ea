using Emgk.Core.Numerics;
using Emgk.Core.Signals;
using Emgk.Core.Training;

namespace Emgk.Core.Tests.Estimators.Auto;

/// <summary>
/// A joint that swings at a changing pace, and noise whose amplitude follows it with another lag in each channel. The
/// angle's standard deviation, and so the error of a decoder that learns nothing, is 28 degrees.
/// </summary>
internal sealed record Swing(double Seconds = 20, double Hertz = 1000, int Channels = 3)
{
    /// <summary>From a sample, its amplitude, its time and its channel to what the amplifier records.</summary>
    public Func<(double Sample, double Amplitude, double Time, int Channel), double> Amplifier { get; init; } =
        at => at.Sample;

    public Trial Record(ulong seed)
    {
        var (random, rows) = (new SeededRandom(seed), (int)(Seconds * Hertz));
        var (emg, angles) = (RowMatrix.Zeros(rows, Channels), RowMatrix.Zeros(rows, 1));
        var (phase, pace) = (random.Uniform(0, 2), 0.0);
        for (var row = 0; row < rows; row++)
        {
            pace = row % (int)(Hertz / 2) == 0 ? random.Uniform(0.7, 1.3) : pace;
            phase += pace / Hertz;
            angles[row, 0] = 50 + 40 * double.SinPi(phase);
            for (var channel = 0; channel < Channels; channel++)
            {
                var amplitude = Math.Exp(double.SinPi(phase + 0.2 + 0.45 * channel));
                emg[row, channel] = Amplifier((amplitude * random.Normal(), amplitude, row / Hertz, channel));
            }
        }

        return new Trial("swing", Labels.None, Source("emg", emg), Source("joint", angles));
    }

    private ColumnSource Source(string name, RowMatrix samples) => ColumnSource.Of(
        new Signal([.. Enumerable.Range(1, samples.Columns).Select(each => $"{name}{each}")], new(Hertz), 0, samples));
}
