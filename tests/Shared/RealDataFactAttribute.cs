namespace Emgk.Testing;

/// <summary>A fact about the real recordings, skipped where <see cref="TestPaths.RealData"/> is not set.</summary>
public sealed class RealDataFactAttribute : FactAttribute
{
    public RealDataFactAttribute() => Skip = TestPaths.WhyNoRealData;
}
