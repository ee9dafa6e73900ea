using Emgk.Core;
using Emgk.Core.Decoding;

namespace Emgk.Experiments.Prediction;

internal static class ModelFile
{
    /// <summary>Whether a file begins as a model does.</summary>
    public static bool IsOne(string path)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var file = File.OpenRead(path);
        Span<byte> start = stackalloc byte[8];
        return Model.Format.Recognises(start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
    }

    /// <param name="path">A model file, or a folder that holds exactly one.</param>
    /// <exception cref="InputException">There is no such model.</exception>
    public static Model Load(string path)
    {
        if (Directory.Exists(path))
        {
            var models = Directory.GetFiles(path, "*.emgk", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .ToList();
            return models is [var only] ? Load(only) : throw new InputException(
                path,
                $"this folder holds {models.Count} models.",
                models.Count > 0
                    ? $"Name one, such as {models[0]}."
                    : "'emgk train' writes them to runs/<name>/models.");
        }

        return !File.Exists(path)
            ? throw new InputException(
                path, "there is no such file.", "'emgk train' writes models to runs/<name>/models.")
            : Model.Read(IsOne(path) ? File.ReadAllBytes(path) : [], path);
    }
}
