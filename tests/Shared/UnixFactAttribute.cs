namespace Emgk.Testing;

/// <summary>A fact that needs bash or symbolic links, skipped on Windows.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Linux or macOS." : null;
}
