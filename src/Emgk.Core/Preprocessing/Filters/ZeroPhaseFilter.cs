using Emgk.Core.Signals;

namespace Emgk.Core.Preprocessing.Filters;

/// <summary>Filters a whole signal forwards and then backwards, with the ends that SciPy's sosfiltfilt gives.</summary>
internal sealed class ZeroPhaseFilter(Biquad[] sections, SignalLayout layout) : ISampleProcessor
{
    private readonly FilterCascade _cascade = new(sections, layout);

    public SignalLayout Output => layout;

    public int Process(ReadOnlySpan<double> input, Span<double> output)
    {
        var (width, rows) = (layout.Width, input.Length / layout.Width);
        if (rows == 0)
        {
            return 0;
        }

        var order = sections.Sum(section => section is { A2: 0, B2: 0 } ? 1 : 2);
        var margin = Math.Min(3 * (order + 1), rows - 1);
        var extended = new double[(rows + 2 * margin) * width];
        input.CopyTo(extended.AsSpan(margin * width));
        for (var channel = 0; channel < width; channel++)
        {
            // Reflecting each end through its last point continues both its value and its slope.
            var (first, last) = (margin * width + channel, (margin + rows - 1) * width + channel);
            for (var reach = width; reach <= margin * width; reach += width)
            {
                extended[first - reach] = 2 * extended[first] - extended[first + reach];
                extended[last + reach] = 2 * extended[last] - extended[last - reach];
            }
        }

        // Reversing the values also reverses the channels, which all have the same filter, and twice restores them.
        var filtered = new double[extended.Length];
        FilterAndReverse(extended, filtered);
        FilterAndReverse(filtered, extended);
        extended.AsSpan(margin * width, input.Length).CopyTo(output);
        return rows;
    }

    public void Reset()
    {
    }

    private void FilterAndReverse(double[] input, double[] output)
    {
        _cascade.Reset();
        _cascade.Process(input, output);
        Array.Reverse(output);
    }
}
