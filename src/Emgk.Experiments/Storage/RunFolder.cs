namespace Emgk.Experiments.Storage;

internal sealed class RunFolder
{
    public static bool IsOne(string path) => File.Exists(Path.Combine(path, "cache", "emgk.lock"));
}
