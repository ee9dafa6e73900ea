using Emgk.Experiments.Slurm;
using Emgk.Testing;

namespace Emgk.Experiments.Tests.Slurm;

/// <summary>Scripts in place of Slurm's commands and of emgk, which note how they were called.</summary>
internal sealed class MockSlurm : IDisposable
{
    private int _calls;

    public MockSlurm()
    {
        Tool("sbatch", "echo 'A notice from the site'; echo \"$((100 + call));cluster\"");
        Tool("squeue", "");
        Tool("scancel", "");
    }

    public TempFolder Folder { get; } = new();

    /// <param name="body">Bash, in which <c>call</c> counts this tool's calls from 1.</param>
    public string Tool(string name, string body)
    {
        var path = Folder.Write($"bin/{name}", $$"""
            #!/bin/bash
            call=1
            while [[ -e $0.$call ]]; do call=$((call + 1)); done
            printf '%s\0' "$@" >"$0.$call"
            {{body}}
            """);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }

        return path;
    }

    /// <summary>The arguments of each call.</summary>
    public List<string[]> Calls(string name) =>
    [
        .. Enumerable.Range(1, 100).Select(call => Folder[$"bin/{name}.{call}"]).TakeWhile(File.Exists)
            .Select(path => File.ReadAllText(path).Split('\0')[..^1]),
    ];

    public Submitter For(Submission submission) => new(submission, new SlurmClient(submission.Settings, Folder["bin"]))
    {
        Sleep = _ => Assert.InRange(++_calls, 0, 200),
    };

    public void Dispose() => Folder.Dispose();
}
