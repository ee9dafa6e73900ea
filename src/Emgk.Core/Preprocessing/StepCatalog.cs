using Emgk.Core.Settings;

namespace Emgk.Core.Preprocessing;

internal static class StepCatalog
{
    public static Catalog All { get; } = new("preprocessing step", Tag: null,
    [
    ]);
}
