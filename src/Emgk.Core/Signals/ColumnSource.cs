namespace Emgk.Core.Signals;

/// <summary>Channels held in an array each. Those shorter than the longest end in missing samples.</summary>
internal sealed class ColumnSource(IReadOnlyList<string> channels, Frequency rate, double start, double[][] columns)
    : SampleSource(channels, rate, start, columns.Max(column => column.Length))
{
    public IReadOnlyList<double[]> Columns => columns;

    public static ColumnSource Of(Signal signal) => new(
        signal.Channels, signal.Rate, signal.Start, [.. Enumerable.Range(0, signal.Channels.Count).Select(signal.Samples.Column)]);

    public override SampleReader Open() => new(Read);

    private void Read(long first, Span<double> rows)
    {
        var (width, count) = (Width, rows.Length / Width);
        for (var channel = 0; channel < width; channel++)
        {
            var column = columns[channel].AsSpan((int)Math.Min(first, columns[channel].Length));
            var at = channel;
            foreach (var sample in column[..Math.Min(count, column.Length)])
            {
                rows[at] = sample;
                at += width;
            }

            for (; at < rows.Length; at += width)
            {
                rows[at] = double.NaN;
            }
        }
    }
}
