using System.Globalization;
using System.IO.Enumeration;
using Emgk.Core.Settings;

namespace Emgk.Experiments.Data;

/// <summary>The value of a stream's <c>channels</c>.</summary>
[Shape(
    "a list of names, wildcards or positions, or a map from new names to those",
    """{"type": ["array", "object", "string", "integer"]}""")]
internal sealed class ChannelSelection : ICustomSetting
{
    private readonly Node _node;

    public ChannelSelection(Node node, string path)
    {
        _node = node;
        Selectors = [.. ((node as ListNode)?.Items ?? [node]).SelectMany(item => Read(item, path))];
        if (Selectors.Count == 0)
        {
            throw node.Mistake($"{path} is empty.", "Name at least one channel, as 'emgk inspect FILE' lists them.");
        }
    }

    public IReadOnlyList<ChannelSelector> Selectors { get; }

    public Node ToNode() => _node;

    private static IEnumerable<ChannelSelector> Read(Node item, string path) => item is MapNode renames
        ? renames.Entries.Where(entry => entry.Value is not ScalarNode { Text: null }).Select(entry =>
            new ChannelSelector(
                NodeReader.Config.Read<string>(entry.Value, $"{path}.{entry.Key}"), entry.Key, entry.Origin))
        : [new ChannelSelector(NodeReader.Config.Read<string>(item, path), null, item.Origin)];
}

/// <param name="Text">A name, a wildcard, or a position from 1.</param>
/// <param name="Rename">What to call the channel.</param>
internal sealed record ChannelSelector(string Text, string? Rename = null, string Origin = "")
{
    public int? Position => int.TryParse(Text, NumberStyles.None, CultureInfo.InvariantCulture, out var at) ? at : null;

    public bool IsWildcard => Text.AsSpan().ContainsAny('*', '?');

    /// <summary>The indices of the channels that it picks.</summary>
    public List<int> Among(IReadOnlyList<string> names)
    {
        var all = Enumerable.Range(0, names.Count).ToList();
        if (Position is { } position)
        {
            return all.FindAll(index => index == position - 1);
        }

        var named = all.FindAll(index => names[index].Equals(Text, StringComparison.OrdinalIgnoreCase));
        return named.Count == 0 && IsWildcard
            ? all.FindAll(index => FileSystemName.MatchesSimpleExpression(Text, names[index]))
            : named;
    }
}
