using Emgk.Core.Numerics;
using Emgk.Core.Signals;

namespace Emgk.Reports.Analysis;

/// <summary>Power spectral density by Welch's method: Hann windows that overlap by half, each less its mean.</summary>
/// <param name="Decibels">Against the channel's unit squared for each hertz.</param>
internal sealed record Spectrum(double[] Hertz, double[] Decibels)
{
    private const int Length = 512;

    /// <summary>Null if no window is without a gap.</summary>
    public static Spectrum? Of(Signal signal, int channel)
    {
        var (samples, fft) = (signal.Samples.Column(channel), new RealFft(Length));
        var (taper, window, power) = (new double[Length], new double[Length], new double[Length / 2 + 1]);
        for (var at = 0; at < Length; at++)
        {
            taper[at] = 0.5 - 0.5 * Math.Cos(2 * Math.PI * at / Length);
        }

        var count = 0;
        for (var first = 0; first + Length <= samples.Length; first += Length / 2)
        {
            var mean = samples[first..(first + Length)].Average();
            if (double.IsNaN(mean))
            {
                continue;
            }

            for (var at = 0; at < Length; at++)
            {
                window[at] = (samples[first + at] - mean) * taper[at];
            }

            var own = fft.Power(window);
            for (var bin = 0; bin < power.Length; bin++)
            {
                power[bin] += own[bin];
            }

            count++;
        }

        // The mean square of a Hann window is 3/8.
        var (spacing, windows) = (signal.Rate.Hertz / Length, count);
        return count == 0 ? null : new Spectrum(
            [.. power.Select((_, bin) => bin * spacing)],
            Array.ConvertAll(power, sum => 10 * Math.Log10(sum / windows / spacing * 8 / 3)));
    }
}
