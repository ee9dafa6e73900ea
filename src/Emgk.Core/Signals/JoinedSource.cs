namespace Emgk.Core.Signals;

/// <summary>
/// Channels of several sources on the clock of one, aligned by time. Each takes its newest sample at or before that
/// time, so that nothing looks ahead; outside its own span it is missing.
/// </summary>
internal sealed class JoinedSource(SampleSource clock, IReadOnlyList<JoinedChannel> channels)
    : SampleSource([.. channels.Select(channel => channel.Name)], clock.Rate, clock.Start, clock.Length)
{
    public override SampleReader Open()
    {
        var parts = channels.Select(channel => channel.Source)
            .Distinct()
            .Select(source => new Part(this, source, channels))
            .ToArray();
        return new SampleReader(
            (first, rows) =>
            {
                foreach (var part in parts)
                {
                    part.Read(first, rows);
                }
            },
            [.. parts.Select(part => part.Reader)]);
    }

    private sealed class Part(SampleSource joined, SampleSource source, IReadOnlyList<JoinedChannel> all)
    {
        private readonly (int From, int To, double Gain)[] _columns =
        [
            .. all.Index()
                .Where(each => each.Item.Source == source)
                .Select(each => (each.Item.Column, each.Index, each.Item.Gain)),
        ];

        private readonly long? _shift =
            source.Rate == joined.Rate ? (long)Math.Floor(source.PositionAt(joined.Start)) : null;
        private double[] _samples = [];

        public SampleReader Reader { get; } = source.Open();

        public void Read(long first, Span<double> rows)
        {
            var (width, ownWidth, count) = (joined.Width, source.Width, rows.Length / joined.Width);
            var from = Math.Max(0, RowAt(first));
            var held = (int)Math.Max(0, Math.Min(source.Length - 1, RowAt(first + count - 1)) - from + 1);
            if (_samples.Length < held * ownWidth)
            {
                _samples = new double[held * ownWidth];
            }

            if (held > 0)
            {
                Reader.Read(from, _samples.AsSpan(0, held * ownWidth));
            }

            for (var row = 0; row < count; row++)
            {
                var own = RowAt(first + row) - from;
                foreach (var column in _columns)
                {
                    rows[row * width + column.To] =
                        own >= 0 && own < held ? column.Gain * _samples[own * ownWidth + column.From] : double.NaN;
                }
            }
        }

        private long RowAt(long row) => (row + _shift) ?? (long)Math.Floor(source.PositionAt(joined.TimeAt(row)));
    }
}
