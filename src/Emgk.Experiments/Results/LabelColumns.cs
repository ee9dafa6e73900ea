namespace Emgk.Experiments.Results;

internal static class LabelColumns
{
    /// <summary>Each label's column is called after it, or <c>label.name</c> where a table has that name already.</summary>
    public static IEnumerable<string> Beside(IEnumerable<string> others, IEnumerable<string> labels)
    {
        var taken = others.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return labels.Select(label => taken.Contains(label) ? $"label.{label}" : label);
    }
}
