namespace Emgk.Testing;

/// <summary>A theory about the real recordings, skipped where <see cref="TestPaths.RealData"/> is not set.</summary>
public sealed class RealDataTheoryAttribute : TheoryAttribute
{
    public RealDataTheoryAttribute() => Skip = TestPaths.WhyNoRealData;
}
