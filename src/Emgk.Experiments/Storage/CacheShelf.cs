using Emgk.Core.Settings;

namespace Emgk.Experiments.Storage;

/// <summary>The results of one kind in a run folder's cache, each under the key of what it was made from.</summary>
/// <param name="trustsEarlier">False under <c>--force</c>.</param>
internal sealed class CacheShelf<T>(RunFolder folder, string name, PackedFile<T> format, bool trustsEarlier)
    where T : class
{
    public bool Has(Basis basis) =>
        trustsEarlier && File.Exists(folder[PathOf(basis)])
            && format.IsIntact(File.ReadAllBytes(folder[PathOf(basis)]));

    /// <summary>Null if it is to be made.</summary>
    public T? Find(Basis basis) => trustsEarlier ? Read(basis) : null;

    /// <summary>What this run, or one that it trusts, has stored; null if it is damaged.</summary>
    public T? Read(Basis basis) => folder.TryRead(PathOf(basis), format);

    public void CopyTo(Basis basis, Stream destination)
    {
        using var stored = File.OpenRead(folder[PathOf(basis)]);
        stored.CopyTo(destination);
    }

    public T Store(Basis basis, T result)
    {
        folder.Write(PathOf(basis), format.Write(result));
        return result;
    }

    public void Drop(Basis basis) => File.Delete(folder[PathOf(basis)]);

    private string PathOf(Basis basis) => $"cache/{name}/{basis.Key}";
}
