namespace Emgk.Experiments.Results;

internal static class LabelColumns
{
    /// <summary>A label's column is called after it, or <c>label.name</c> where the table has that name.</summary>
    public static IEnumerable<string> Beside(IEnumerable<string> others, IEnumerable<string> labels)
    {
        var taken = others.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return labels.Select(label => taken.Contains(label) ? $"label.{label}" : label);
    }
}
