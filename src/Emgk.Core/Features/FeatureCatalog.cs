using Emgk.Core.Settings;

namespace Emgk.Core.Features;

internal static class FeatureCatalog
{
    public static Catalog All { get; } = new("feature", Tag: null,
    [
    ]);
}
