using Emgk.Core.Settings;

namespace Emgk.Core.Simulation;

internal static class StudyCatalog
{
    public static Catalog All { get; } = new("simulated study", Tag: null,
    [
    ]);
}
