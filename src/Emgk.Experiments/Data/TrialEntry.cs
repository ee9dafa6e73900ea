using Emgk.Core.Signals;

namespace Emgk.Experiments.Data;

/// <summary>One recording as found, before any of it is read.</summary>
/// <param name="Files">Empty if it is simulated.</param>
internal sealed record TrialEntry(Labels Labels, IReadOnlyList<TrialFile> Files)
{
    /// <summary>What tables call it: its labels, or without any its first file.</summary>
    public string Name => Labels.Pairs.Count > 0 ? Labels.ToString() : Files[0].Name;
}

/// <param name="Name">The path below <c>data.root</c>, with forward slashes.</param>
/// <param name="Path">The path to open.</param>
/// <param name="Lines">How many it has as a text, if that is known.</param>
internal sealed record TrialFile(string Stream, string Name, string Path, long? Lines = null);
