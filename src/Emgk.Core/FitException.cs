namespace Emgk.Core;

/// <summary>A fit that failed or a filter that diverged. It fails its job and no other.</summary>
internal sealed class FitException(string cause) : Exception(cause);
