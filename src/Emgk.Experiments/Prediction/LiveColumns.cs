using System.Text.RegularExpressions;
using Emgk.Core.Decoding;
using Emgk.Core.Signals;
using Emgk.Experiments.Data;

namespace Emgk.Experiments.Prediction;

/// <summary>Where the time and each of a model's channels are in a row of live input.</summary>
/// <param name="Width">The cells in a row.</param>
/// <param name="Time">Null if no column holds it.</param>
internal sealed partial record LiveColumns(int Width, int? Time, double SecondsPerUnit, int[] Channels, double[] Gains)
{
    /// <param name="headings">The lines before the first row of numbers.</param>
    /// <param name="first">The first two rows of numbers.</param>
    /// <exception cref="Core.InputException">The channels are not there.</exception>
    public static LiveColumns Of(
        IEnumerable<List<string>> headings,
        double[][] first,
        List<InputChannel> wanted,
        DecodeOptions options,
        Frequency rate)
    {
        var width = first[0].Length;
        var headers = headings.Where(cells => cells.Count == width)
            .Reverse()
            .Select(cells => cells.ConvertAll(Split))
            .ToList();
        var header = headers.Find(cells => ChannelMatch.TryFind(wanted, NamesOf(cells), options.Channels) is not null)
            ?? headers.FirstOrDefault()
            ?? Unnamed(first, wanted.Count, rate);
        var signals = header.Index().Where(column => !IsClock(column.Item.Name)).ToList();
        var found = ChannelMatch.Find(wanted, NamesOf(header), options.Channels, "standard input");
        var time = header.FindIndex(column => TimeName().IsMatch(column.Name));
        return new LiveColumns(
            width,
            time < 0 ? null : time,
            time < 0 ? 1 : UnitOfTime(header[time], first[^1][time] - first[0][time], rate),
            [.. found.Select(index => signals[index].Index)],
            [.. found.Zip(wanted, (index, channel) => Units.Gain(signals[index].Item.Unit, channel.Unit))]);
    }

    /// <summary>Without a header, a spare first column that advances by one sample is the time.</summary>
    private static List<(string Name, string? Unit)> Unnamed(double[][] first, int wanted, Frequency rate)
    {
        var samples = (first[^1][0] - first[0][0]) * rate.Hertz;
        var isTimed = first[0].Length > wanted && (Math.Abs(samples - 1) < 0.1 || Math.Abs(samples / 1000 - 1) < 0.1);
        string NameOf(int index) => isTimed && index == 0 ? "time" : $"column {index + 1}";
        return [.. first[0].Select((_, index) => (NameOf(index), (string?)null))];
    }

    private static double UnitOfTime((string Name, string? Unit) column, double firstStep, Frequency rate) =>
        (column.Unit ?? TimeName().Match(column.Name).Groups["unit"].Value).ToLowerInvariant() switch
        {
            "ms" => 1e-3,
            "us" or "µs" => 1e-6,
            "" when firstStep * rate.Hertz is > 500 and < 2000 => 1e-3,
            _ => 1,
        };

    private static List<string> NamesOf(List<(string Name, string? Unit)> header) =>
        [.. header.Select(column => column.Name).Where(name => !IsClock(name))];

    private static bool IsClock(string name) =>
        TimeName().IsMatch(name) || name.ToLowerInvariant().TrimEnd(' ', '#') is "frame" or "sample" or "index";

    private static (string Name, string? Unit) Split(string cell) =>
        NameAndUnit().Match(cell) is { Success: true } match
            ? (match.Groups[1].Value, match.Groups[2].Value)
            : (cell, null);

    [GeneratedRegex(@"^(t|times?|time[ _]?stamp|seconds)([ _](?<unit>s|sec|ms|us))?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(.{1,200}?) ?[(\[](.{1,12})[)\]]$")]
    private static partial Regex NameAndUnit();
}
