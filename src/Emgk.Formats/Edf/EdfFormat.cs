namespace Emgk.Formats.Edf;

internal sealed class EdfFormat() : RecordingFormat("edf", "EDF, EDF+, BDF and BDF+, each channel at its own rate")
{
    // A table of padded numbers may start with a zero and spaces too, but has no time of day, hh.mm.ss, at byte 176.
    public override bool Recognises(InputFile file) =>
        (file.Start is [0xFF, ..] && file.Start[1..].StartsWith("BIOSEMI"u8))
        || (file.Start.StartsWith("0       "u8) && (!file.IsText || HasStartTime(file.Start)));

    public override RecordingStream Open(InputFile file) => new EdfStream(file);

    public override Recording Read(InputFile file)
    {
        var stream = new EdfStream(file);
        var channels = stream.Channels.Select(header => new Channel(
            header.Name, header.Unit, header.Rate, header.Start, new double[Limits.ArrayLength(file, header.Length)]))
                .ToList();
        foreach (var sameRate in Enumerable.Range(0, channels.Count).GroupBy(channel => channels[channel].Rate))
        {
            var (columns, row) = (sameRate.Select(channel => channels[channel].Samples).ToArray(), 0);
            foreach (var block in stream.Blocks([.. sameRate]))
            {
                for (var rows = block.Span; !rows.IsEmpty; rows = rows[columns.Length..], row++)
                {
                    for (var column = 0; column < columns.Length; column++)
                    {
                        columns[column][row] = rows[column];
                    }
                }
            }
        }

        return file.Holding(Name, channels, []);
    }

    private static bool HasStartTime(ReadOnlySpan<byte> start) =>
        start.Length >= 184 && start[178] is (byte)'.' or (byte)':' && start[181] == start[178];
}
