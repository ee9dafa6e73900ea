using Emgk.Core.Settings;
using Emgk.Core.Signals;

namespace Emgk.Core.Decomposition;

/// <summary>An immutable positional record; its constructor's parameters are what a model file holds.</summary>
[Catalog(typeof(DecompositionCatalog))]
internal abstract record FittedDecomposition
{
    public abstract ISampleProcessor Start(SignalLayout input);
}
