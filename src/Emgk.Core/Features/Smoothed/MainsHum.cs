using System.Numerics.Tensors;
using Emgk.Core.Preprocessing.Filters;
using Emgk.Core.Signals;

namespace Emgk.Core.Features.Smoothed;

/// <summary>
/// Finds the multiples of 50 and 60 Hz that disturb a recording. Notches cost accuracy where there are none.
/// </summary>
internal static class MainsHum
{
    private const double Prominence = 8;
    private const double NeighbourHertz = 6;
    private const double NotchHertz = 3;

    private static readonly double[] Mains = [50, 60];

    /// <summary>
    /// A mains frequency that stands out from its neighbours in any channel, and its multiples that do.
    /// </summary>
    /// <param name="channels">For each channel, pieces of equal length: half a second resolves the neighbours.</param>
    public static double[] Find(IReadOnlyList<double[][]> channels, Frequency rate)
    {
        return channels.Count == 0 ? [] : [.. Mains.Where(StandsOut).SelectMany(Multiples).Where(StandsOut).Distinct()];

        IEnumerable<double> Multiples(double mains) =>
            Enumerable.Range(1, (int)(450 / mains)).Select(times => times * mains);

        bool StandsOut(double line)
        {
            var (below, at, above) = (Powers(line - NeighbourHertz), Powers(line), Powers(line + NeighbourHertz));
            return line < 0.45 * rate.Hertz
                && at.Where((power, channel) => power > Prominence * (below[channel] + above[channel]) / 2).Any();
        }

        double[] Powers(double hertz) => MedianPowers(channels, hertz / rate.Hertz);
    }

    public static Biquad[] Notches(double[] lines, Frequency rate) =>
        [.. lines.Select(line => Notch.At(2 * Math.PI * line / rate.Hertz, line / NotchHertz))];

    private static double[] MedianPowers(IReadOnlyList<double[][]> channels, double cyclesPerSample)
    {
        var length = channels[0][0].Length;
        var (cosine, sine) = (new double[length], new double[length]);
        for (var at = 0; at < length; at++)
        {
            var taper = 1 - double.CosPi(2.0 * at / length);
            var (sin, cos) = double.SinCosPi(2 * cyclesPerSample * at);
            (cosine[at], sine[at]) = (taper * cos, taper * sin);
        }

        // Waves of zero mean are blind to an offset, however large.
        TensorPrimitives.Subtract(cosine, TensorPrimitives.Average<double>(cosine), cosine);
        TensorPrimitives.Subtract(sine, TensorPrimitives.Average<double>(sine), sine);
        return [.. channels.Select(pieces => pieces.Select(Power).Order().ElementAt(pieces.Length / 2))];

        double Power(double[] piece) =>
            Math.Pow(TensorPrimitives.Dot<double>(piece, cosine), 2)
            + Math.Pow(TensorPrimitives.Dot<double>(piece, sine), 2);
    }
}
