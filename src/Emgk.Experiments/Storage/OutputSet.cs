using System.Text;

namespace Emgk.Experiments.Storage;

/// <summary>Files of a run folder that appear together. Paths have forward slashes.</summary>
internal sealed class OutputSet(RunFolder folder) : IDisposable
{
    private readonly List<PendingFile> _pending = [];

    public List<WrittenFile> Written { get; } = [];

    public void Add(string path, Action<Stream> write)
    {
        _pending.Add(folder.Begin(path, write));
        Written.Add(new WrittenFile(path, ContentHash.OfFile(_pending[^1].Temporary) ?? ""));
    }

    public void AddText(string path, string text) => Add(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public void Complete() => _pending.ForEach(file => file.Complete());

    public void Dispose() => _pending.ForEach(file => file.Dispose());
}
