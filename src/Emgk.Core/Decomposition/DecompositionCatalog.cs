using Emgk.Core.Settings;

namespace Emgk.Core.Decomposition;

internal static class DecompositionCatalog
{
    public static Catalog All { get; } = new("decomposition", Tag: "method",
    [
    ]);
}
