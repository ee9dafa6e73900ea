using System.IO.Enumeration;
using Emgk.Core.Signals;

namespace Emgk.Core.Kinematics;

/// <summary>The markers of a recording, by name.</summary>
internal sealed class MarkerSet
{
    private readonly OrderedDictionary<string, int[]> _columns = new(StringComparer.OrdinalIgnoreCase);

    /// <param name="signal">Three channels a marker, such as <c>EL.x</c>, <c>EL_Y</c> or <c>EL z</c>.</param>
    /// <param name="source">Its file, for messages.</param>
    public MarkerSet(Signal signal, string source)
    {
        (Signal, Source) = (signal, source);
        var coordinates =
            from channel in signal.Channels.Index()
            where channel.Item.Length > 1
            let axis = "xyz".IndexOf(char.ToLowerInvariant(channel.Item[^1]))
            where axis >= 0
            orderby axis
            select (Marker: channel.Item[..^1].TrimEnd('.', '_', ':', '-', ' '), Axis: axis, Column: channel.Index);
        foreach (var marker in coordinates.GroupBy(each => each.Marker, StringComparer.OrdinalIgnoreCase))
        {
            if (marker.Select(each => each.Axis).SequenceEqual([0, 1, 2]))
            {
                _columns[marker.Key] = [.. marker.Select(each => each.Column)];
            }
        }
    }

    public Signal Signal { get; }

    public string Source { get; }

    public IReadOnlyList<string> Names => _columns.Keys;

    public bool Has(string name) => _columns.ContainsKey(name);

    /// <summary>Those that fit a name or wildcard, with or without the prefix of <c>subject:EL</c>.</summary>
    public IEnumerable<string> Matching(string pattern) => Names.Where(name =>
        FileSystemName.MatchesSimpleExpression(pattern, name)
        || FileSystemName.MatchesSimpleExpression(pattern, name.AsSpan(name.LastIndexOf(':') + 1)));

    /// <summary>Where the marker is in each frame; not finite while it is hidden.</summary>
    public Vector3D[] Track(string name)
    {
        var (columns, samples) = (_columns[name], Signal.Samples);
        var track = new Vector3D[samples.Rows];
        for (var row = 0; row < track.Length; row++)
        {
            track[row] = new(samples[row, columns[0]], samples[row, columns[1]], samples[row, columns[2]]);
        }

        return track;
    }
}
