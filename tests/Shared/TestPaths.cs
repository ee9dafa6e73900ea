namespace Emgk.Testing;

internal static class TestPaths
{
    /// <summary>The folder that holds <c>data</c>, <c>formats</c> and <c>configs</c> of the real recordings.</summary>
    public static string RealData => Environment.GetEnvironmentVariable("EMGK_TEST_DATA") ?? "";

    public static string? WhyNoRealData => RealData.Length > 0 ? null : "EMGK_TEST_DATA is not set.";

    /// <summary>The root of the checkout.</summary>
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "emgk.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
