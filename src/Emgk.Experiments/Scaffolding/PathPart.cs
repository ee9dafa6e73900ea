using Emgk.Core.Signals;

namespace Emgk.Experiments.Scaffolding;

/// <param name="values">For each path; or just one, if it is the same in all.</param>
internal sealed class PathPart(IReadOnlyList<string> values, bool isInFileName)
{
    public IReadOnlyList<string> Values => values;

    public bool IsInFileName => isInFileName;

    public List<string> Distinct { get; } =
    [
        .. values.Distinct(StringComparer.OrdinalIgnoreCase).Order(NaturalOrder.Instance),
    ];

    public bool IsSlot => Distinct.Count > 1;

    /// <summary>Null for a slot whose value does not matter.</summary>
    public string? Label { get; set; }
}
