using Emgk.Core.Signals;
using Emgk.Formats;

namespace Emgk.Experiments.Data;

/// <summary>The channels of a file or of a simulated signal, held whole or read as they are needed.</summary>
internal sealed class SourceFile
{
    private readonly Recording? _whole;
    private readonly RecordingStream? _stream;

    public SourceFile(string path, Recording whole)
    {
        (Path, _whole, Warnings) = (path, whole, whole.Warnings);
        Channels = [.. whole.Channels.Select(c => new ChannelHeader(c.Name, c.Unit, c.Rate, c.Start, c.Samples.Length))];
    }

    public SourceFile(string path, RecordingStream stream) =>
        (Path, _stream, Channels, Warnings) = (path, stream, stream.Channels, stream.Warnings);

    public string Path { get; }

    public IReadOnlyList<ChannelHeader> Channels { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <param name="mostBytesToHold">A larger file is read block by block, anew for each pass over it.</param>
    public static SourceFile Read(string path, ReadOptions options, long mostBytesToHold) =>
        new FileInfo(path) is { Exists: true } file && file.Length > mostBytesToHold
            ? new SourceFile(path, RecordingFile.Open(path, options))
            : new SourceFile(path, RecordingFile.Read(path, options));

    public static SourceFile Simulated(string name, Signal signal, string unit) => new(name, new Recording(
        "simulated",
        [.. signal.Channels.Select((each, at) => new Channel(each, unit, signal.Rate, signal.Start, signal.Samples.Column(at)))],
        [],
        []));

    /// <summary>Channels that share a clock, under the names given.</summary>
    public SampleSource Source(IReadOnlyList<int> channels, IReadOnlyList<string> names, Frequency rate, double start) =>
        _whole is not null
            ? new ColumnSource(names, rate, start, [.. channels.Select(channel => _whole.Channels[channel].Samples)])
            : new StreamedSource(
                names, rate, start, channels.Max(channel => Channels[channel].Length), () => _stream!.Blocks(channels));
}
