using Emgk.Core.Settings;

namespace Emgk.Core.Estimators;

internal static class EstimatorCatalog
{
    public static Catalog All { get; } = new("estimator", Tag: "type",
    [
    ]);
}
